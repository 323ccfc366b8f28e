// The net on an output that is too narrow drives it too, and a real output may be assigned.
module backwards(input [1:0] result, output [1:0] source);
  assign result = source;
endmodule

module halver(input real whole, output real half);
  assign half = whole / 2;
endmodule

module port_kinds;
  wire [2:0] wide = 3'b010;
  wire [1:0] copy;
  wire real half;
  backwards back(copy, wide);
  halver halve(3.0, half);
  initial #1 $display("%b %b %0.2f", wide, copy, half);
endmodule
