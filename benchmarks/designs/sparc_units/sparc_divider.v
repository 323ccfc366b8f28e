// Divides 64 by 32 bits, one bit a cycle, saturating as SPARC V8 prescribes. It serves one thread at a
// time, which repeats its request until `done`.
module sparc_divider (
    input         clk, reset,
    input         request,
    input  [1:0]  thread,
    input         is_signed,
    input  [63:0] dividend,
    input  [31:0] divisor,
    output        done,
    output [31:0] quotient,
    output        overflow
);
  reg        busy, negative, signed_result, too_large;
  reg [1:0]  owner;
  reg [5:0]  bits_left;
  reg [31:0] remainder, bits, denominator;

  wire negative_dividend = is_signed && dividend[63];
  wire negative_divisor = is_signed && divisor[31];
  wire [63:0] dividend_size = negative_dividend ? -dividend : dividend;
  wire [31:0] divisor_size = negative_divisor ? -divisor : divisor;
  wire [33:0] trial = {1'b0, remainder, bits[31]} - {2'b0, denominator};

  assign done = busy && bits_left == 6'd0 && owner == thread;
  assign overflow = too_large || (signed_result && bits[31] && !(negative && bits[30:0] == 31'd0));
  assign quotient = overflow ? (signed_result ? {negative, {31{!negative}}} : ~32'd0)
                             : (negative ? -bits : bits);

  always @(posedge clk)
    if (reset) begin
      {busy, negative, signed_result, too_large, owner, bits_left} <= 12'd0;
      {remainder, bits, denominator} <= 96'd0;
    end else if (request && !busy) begin
      busy <= 1'b1;
      owner <= thread;
      bits_left <= 6'd32;
      negative <= negative_dividend != negative_divisor;
      signed_result <= is_signed;
      too_large <= dividend_size[63:32] >= divisor_size;
      {remainder, bits} <= dividend_size;
      denominator <= divisor_size;
    end else if (bits_left != 6'd0) begin
      bits_left <= bits_left - 6'd1;
      remainder <= trial[33] ? {remainder[30:0], bits[31]} : trial[31:0];
      bits <= {bits[30:0], !trial[33]};
    end else if (request && done) begin
      busy <= 1'b0;
    end
endmodule
