// exit: 1
module severity;
  initial begin : check
    $info("value %0d", 1);
    #2 $warning("careful");
    $error("wrong: ", 4'd7);
    #1 $fatal(1, "giving up after %0d", 3);
    $display("not reached");
  end
endmodule
