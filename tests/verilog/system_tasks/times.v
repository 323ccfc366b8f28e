`timescale 1us / 10ns
module coarse;
  initial #0.004 #1.236 $display("%t %0t ", $time, $realtime, $time, " ", $realtime);
endmodule
`timescale 1ns / 1ps
module times;
  coarse other ();
  initial begin
    #1.5 $display($time, $stime, " ", $realtime, $simtime);
    $display("%t|%0t|%10t|%-10t|%010t|%t|%.2t", $time, $time, $time, $time, $time, $realtime, $realtime);
    $timeformat(-6, 4, " us", 12);
    $display("%t|%0t|%t|%.1t|%t", $time, $time, $realtime, 1234, 1239);
    $timeformat(-6, 2, "", 0);
    $display("%t|%t|%t|%t", 1239, 5, 0, 999.9);
    $timeformat(-15, 1, "fs", 0);
    $display("%t|%t|%t", 1239, 0, 1.5);
    $printtimescale;
    $printtimescale(other);
  end
endmodule
