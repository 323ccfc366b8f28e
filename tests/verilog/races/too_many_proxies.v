// Each block has an event list of its own. Past the limit they all take the old value, as the standard allows.
module flop (input clk, input rst, input d, output reg q);
  always @(posedge clk or posedge rst)
    if (rst) q <= 0;
    else q <= d;
endmodule

module tb;
  reg clk = 0, d = 0;
  reg [1099:0] rst = 0;
  wire [1099:0] q;
  flop flops[1099:0] (clk, rst, d, q);
  initial @(posedge clk) d = 1;
  initial begin
    #1 clk = 1;
    #1 $display("%b", |q);
  end
endmodule
