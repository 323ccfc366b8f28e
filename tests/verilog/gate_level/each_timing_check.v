// Each check sees one event exactly at its limit, which passes, and one inside it, which toggles its notifier.
// The expected output follows IEEE 1364-2005 clause 15; Icarus 11 has no timing checks.
module checked(input clk, d, h, r, q, p, s);
  reg setup, hold, recovery, removal, period, skew;
  specify
    $setup(d, posedge clk, 3, setup);
    $hold(posedge clk, h, 3, hold);
    $recovery(posedge r, posedge clk, 4, recovery);
    $removal(posedge q, posedge clk, 4, removal);
    $period(posedge p, 10, period);
    $skew(posedge clk, posedge s, 2, skew);
  endspecify
  always @(setup) $display("%0t setup", $time);
  always @(hold) $display("%0t hold", $time);
  always @(recovery) $display("%0t recovery", $time);
  always @(removal) $display("%0t removal", $time);
  always @(period) $display("%0t period", $time);
  always @(skew) $display("%0t skew", $time);
endmodule

module tb;
  reg clk = 0, d = 0, h = 0, r = 0, q = 0, p = 0, s = 0;
  checked dut(clk, d, h, r, q, p, s);
  // The clock rises at 10, 30 and 50.
  initial repeat (6) #10 clk = ~clk;
  initial fork
    #7 d = 1;  #28 d = 0;
    #13 h = 1; #32 h = 0;
    #6 r = 1;  #15 r = 0; #47 r = 1;
    #14 q = 1; #18 q = 0; #51 q = 1;
    #5 p = 1;  #9 p = 0;  #15 p = 1; #19 p = 0; #22 p = 1;
    #12 s = 1; #16 s = 0; #35 s = 1;
  join
endmodule
