// exit: 3
// args: --engine sequential -j 1
module endless_strobes;
  initial forever $strobe;
endmodule
