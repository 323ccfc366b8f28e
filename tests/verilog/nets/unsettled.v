// exit: 3
// A loop that never settles is named by a net of the source.
module tb;
  reg enable = 0;
  wire [1:0] ring = ~ring & {2{enable}};
  initial #5 enable = 1;
endmodule
