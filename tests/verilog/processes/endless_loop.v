// exit: 3
// args: --engine sequential -j 1
module endless_loop;
  reg flag = 0;
  initial #5 forever #0 flag = !flag;
endmodule
