// A name inside the expression on a port or terminal declares a net too.
module show(input [1:0] value);
  initial #1 $display("%m %b", value);
endmodule

module top;
  show first({~a, b});
  show second(c ? 2'b10 : {2{d}});
  and (out, !e, 1'b1);
  assign a = 0;
  initial #2 $display(a, c, d, e, out);
endmodule
