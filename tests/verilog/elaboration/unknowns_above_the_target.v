// One unknown operand bit makes a sum x, even if it lies above all the bits that are kept. Icarus makes
// an exception of bits that were shifted there.
module top;
  reg [1:0] by_choice, by_shift, by_mask, by_sign, known;
  reg [15:0] ones = 16'hffff;
  reg [3:0] top_unknown = 4'bx001;
  reg signed [3:0] negative_or_not = 4'bx001;
  reg unknown, clk = 0;
  always @(posedge clk) begin
    by_choice = 1'b1 + (unknown ? ones : 20'hfffff);
    by_shift = (top_unknown << 2) + 1;
    by_mask = ((top_unknown + 1) & 32'h100) + 1;
    by_sign = (negative_or_not & -8 & ~8) + 1;
    known = (unknown ? ones : 16'hffff) + 2;
  end
  initial begin
    #1 clk = 1;
    #1 $display("%b %b %b %b %b", by_choice, by_shift, by_mask, by_sign, known);
  end
endmodule
