// exit: 1
module finish_with_status;
  initial #1 $display("before");
  initial #2 $finish_and_return(1);
  initial #3 $display("after");
endmodule
