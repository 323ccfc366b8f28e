module tb;
  integer lag = 1;
  wire a, b, closed;
  tranif1 #lag (a, b, closed);
endmodule
