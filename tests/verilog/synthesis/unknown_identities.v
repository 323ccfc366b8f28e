// Identities of Boolean algebra and arithmetic, which a synthesis tool would use, do not hold for x and z.
module identities(input a, input [3:0] n, output reg [6:0] bits, output reg [15:0] sums, output reg [1:0] low);
  always @* begin
    bits = {a | ~a, a & ~a, a ^ a, a == a, a & 1'b1, ~(~a), n >= 4'd0};
    sums = {n + 4'd0, n - n, n * 4'd0, n * 4'd2};
    low = n + 4'd1;
  end
endmodule

module tb;
  reg a;
  reg [3:0] n;
  identities dut(a, n, , , );
  initial begin
    #1 $monitor("%b %b %b", dut.bits, dut.sums, dut.low);
    {a, n} = 5'b1_0101;
    #1 {a, n} = 5'bx_x001;
    #1 {a, n} = 5'bz_z001;
  end
endmodule
