// One edge fires different event controls in an order that depends on the names of their scopes.
module watcher (input clk, input other);
  always @(posedge clk or posedge other) $write("%m ");
endmodule

module counter (input clk, output reg [3:0] count = 0);
  always @(posedge clk) count <= count + 1;
endmodule

module tb;
  reg clk = 0, a = 0, b = 0, c = 0, d = 0;
  wire [3:0] count;
  event ready, never;
  always @(posedge clk) $write("plain ");
  always @(posedge clk or posedge a) $write("with_a ");
  always @(posedge clk or posedge b) $write("with_b ");
  watcher z (clk, c);
  watcher y (clk, d);
  counter x (clk, count);
  always @(ready or never) $write("list ");
  always @(ready) $write("first ");
  always @(ready) $write("second ");
  initial begin
    repeat (2) begin
      #1 clk = 1;
      #1 clk = 0;
      ->ready;
      #1 $display(count);
    end
  end
endmodule
