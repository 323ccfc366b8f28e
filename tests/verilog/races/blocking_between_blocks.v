// Blocks that pass values on with = on one edge: in a module, through ports, by an array and to the testbench.
module stage (input clk, input [3:0] d, output reg [3:0] q = 0);
  always @(posedge clk) q = d;
endmodule

module link (input clk, input [3:0] d, output reg [3:0] q = 0);
  always @(posedge clk) q = d;
endmodule

module pipeline (input clk, input [3:0] d, output reg [3:0] second = 0, output reg [3:0] read = 0);
  reg [3:0] first = 0;
  reg [3:0] words[0:1];
  always @(posedge clk) first = d;
  always @(posedge clk) second <= first;
  always @(posedge clk) words[d[1]] = d;
  always @(posedge clk) read <= words[d[1]];
endmodule

module tb;
  reg clk = 0;
  reg [3:0] d = 0;
  wire [3:0] second, read, one, two, chain[0:2];
  pipeline p (clk, d, second, read);
  stage a (clk, d, one);
  stage b (clk, one, two);
  link c (clk, chain[0], chain[1]), e (clk, chain[1], chain[2]);
  assign chain[0] = d;
  always #5 clk = ~clk;
  always @(negedge clk) d <= d + 1;
  always @(posedge clk) $display("%0t edge %h", $time, one);
  initial begin
    repeat (6) #10 $strobe("%0t %h %h %h %h", $time, second, read, two, chain[2]);
    #1 $finish;
  end
endmodule
