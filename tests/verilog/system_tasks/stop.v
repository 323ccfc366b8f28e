// exit: 1
module stopping;
  initial begin
    $display("before");
    $strobe("not reached");
    $stop;
  end
endmodule
