// Multiplies and accumulates in two stages, with an asynchronous reset.
`timescale 1ns/10ps
module mac(input clk, input reset_n, input clear, input [7:0] a, b, output reg [19:0] total);
  reg [15:0] product;
  always @(posedge clk or negedge reset_n)
    if (!reset_n) begin
      product <= 0;
      total <= 0;
    end else begin
      product <= a * b;
      total <= clear ? 20'd0 : total + product;
    end
endmodule
