// A one-cycle 32 x 32 multiplier whose operands stay at zero while it is not in use.
module sparc_multiplier (
    input         enable, is_signed,
    input  [31:0] a, b,
    output [63:0] product
);
  wire [31:0] left = a & {32{enable}};
  wire [31:0] right = b & {32{enable}};
  wire [63:0] unsigned_product = {32'd0, left} * {32'd0, right};
  // A negative operand counts 2^32 too much when it is read as unsigned.
  wire [31:0] excess = (right & {32{is_signed && left[31]}}) + (left & {32{is_signed && right[31]}});
  assign product = {unsigned_product[63:32] - excess, unsigned_product[31:0]};
endmodule
