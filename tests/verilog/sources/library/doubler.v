module doubler(input [3:0] a, output [3:0] y);
  adder u(a, a, y);
endmodule
