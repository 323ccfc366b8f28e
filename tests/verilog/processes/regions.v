// Active, inactive, nonblocking and postponed events of one tick, in that order.
module regions;
  reg [3:0] a = 0, b = 0;
  initial begin
    #1 a <= 1;
    a <= 2;
    b = 3;
    $strobe("strobe %0d %0d", a, b);
    $display("active %0d %0d", a, b);
    #0 $display("inactive %0d %0d", a, b);
    #0 $display("inactive again %0d", a);
    @(a) $display("updated %0d", a);
    b <= a;
    @(b) $display("second round %0d", b);
    a <= #2 5;
    a <= #2 6;
    b = #1 a;
    #1 $display("before the delayed update %0d %0d", a, b);
    a <= 7;
    #1 $display("the latest wins %0d", a);
    #(4'bx) $display("an unknown delay is none: %0t", $time);
  end
endmodule
