// A decimal counter of two digits.
`timescale 1ns / 1ns
module counter (
    input            clk,
    input            rst_n,
    input            enable,
    output reg [3:0] tens,
    output reg [3:0] ones
);
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      tens <= 0;
      ones <= 0;
    end else if (enable) begin
      ones <= ones == 9 ? 0 : ones + 1;
      if (ones == 9) tens <= tens == 9 ? 0 : tens + 1;
    end
endmodule
