// args: -T max
`timescale 10ns / 1ns
module coarse;
  real fraction = 0.26;
  initial #1.57 #fraction $display("coarse %0t %0d %f", $realtime, $time, $realtime);
endmodule

`timescale 1ns / 10ps
module tb;
  integer whole = 2;
  coarse inner();
  initial #(1:2:3) #whole #0.126 $display("fine %0t %0d %f", $realtime, $time, $realtime);
endmodule
