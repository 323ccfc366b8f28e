// args: -f lists/outer.f
module libraries;
  wire [3:0] y, z;
  doubler a(4'd3, y);
  from_file b(z);
  initial #1 $display(y, z, `OFFSET);
endmodule
