// Initial values, processes that share a variable, and a memory that both sides write.
module unit(input clk, output reg [3:0] count = 3, output reg [3:0] halves, shared, output [7:0] word);
  reg [7:0] store[0:3];
  reg [1:0] untouched = 2;
  reg mixed;
  initial begin {halves, mixed} = 5'b10011; shared = 0; end
  always @(posedge clk) count <= count + untouched;
  always @(posedge clk) halves[0] <= ~halves[0];
  always @(negedge clk) halves[3] <= halves[0];
  always @(posedge clk) shared <= shared + 1;
  always @(negedge clk) if (shared == 3) shared <= 8;
  always @(posedge clk) store[count[1:0]] <= word + 1;
  assign word = store[shared[1:0]];
  task load(input [7:0] base);
    integer i;
    for (i = 0; i < 4; i = i + 1) store[i] = base + i;
  endtask
endmodule

module tb;
  reg clk;
  wire [3:0] count, halves, shared;
  wire [7:0] word;
  unit u(clk, count, halves, shared, word);
  initial begin
    u.load(8'h40);
    repeat (6) begin
      #1 $display("%h %b %h %h %h %b", count, halves, shared, word, u.store[1], u.mixed);
      clk = 1;
      #1 clk = 0;
    end
  end
endmodule
