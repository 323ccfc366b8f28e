// The tick of $finish goes on, but each process only as far as its next system call.
module finishing;
  reg value = 0;
  initial begin
    #1 $strobe("strobe %b", value);
    value <= 1;
    $finish;
    $display("after the call");
  end
  initial begin
    #1 #0 $display("one more");
    $display("and no other");
  end
  initial #2 $display("a later tick");
endmodule
