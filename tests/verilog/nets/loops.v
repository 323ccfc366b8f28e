// Loops of words that are none of bits, and a latch of gates, which is one.
module tb;
  reg [7:0] a, b;
  reg set_n, reset_n;
  wire [8:0] carry;
  wire [7:0] sum = a ^ b ^ carry[7:0];
  wire [7:0] prefix = {prefix[6:0], 1'b0} | a;
  wire q, q_n;
  assign carry[0] = 0, carry[8:1] = a & b | (a ^ b) & carry[7:0];
  nand (q, set_n, q_n), (q_n, reset_n, q);
  integer i;
  initial for (i = 0; i < 8; i = i + 1) begin
    a = 37 * i + 4 << i / 2; b = 255 - 11 * i;
    {set_n, reset_n} = i[0] ? 2'b11 : {i[1], !i[1]};
    #1 $display("%h+%h=%h %b %b%b", a, b, {carry[8], sum}, prefix, q, q_n);
  end
endmodule
