// The bits of a two-state variable that nothing drives are 0; each word of a net array has its own strength.
module partly_driven;
  bit [7:0] half;
  wire pair[2];
  assign half[7:4] = 4'b0110;
  assign (weak0, weak1) pair[0] = 1;
  assign (pull0, pull1) pair[1] = 0;
  initial #1 $display("%b %v %v", half, pair[0], pair[1]);
endmodule
