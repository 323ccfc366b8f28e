// As in Icarus, an assignment operator converts a real to the type of its target first.
module top;
  function integer scaled(input integer value);
    value *= 1.5;
    return value;
  endfunction
  localparam CONSTANT = scaled(5);
  integer i;
  real r;
  initial begin
    i = -7;
    i /= 2.0;
    r = 5;
    r *= 1.5;
    $display("%0d %0d %0d %f", i, CONSTANT, scaled(3), r);
  end
endmodule
