`define DIFFERENCE(
    from,  // The larger one.
    less
  ) (from - less)
module top;
  initial $display(`DIFFERENCE(7, 2), `__LINE__);
endmodule
