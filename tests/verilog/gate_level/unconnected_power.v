// args: --cycles 4
// exit: 0
module inverter(output y, input a, VPWR);
  assign y = VPWR ? !a : 1'bx;
endmodule

module top(output y, z, input a);
  wire loose;
  inverter u(.y(y), .a(a));
  xor (z, a, loose);
endmodule
