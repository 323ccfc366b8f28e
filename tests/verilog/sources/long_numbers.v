// A long number without a size has all the bits of its digits.
module top;
  reg [63:0] value;
  initial begin
    value = 'sh1_0000_0000;
    $display("%h %0d", value, 'sh8_0000_0000);
    $display("%h %o %b", 'h0_0000_0001, 'o1_0000_0000_000, ~'h1_0000_0000);
  end
endmodule
