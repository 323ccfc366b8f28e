// A net's delay follows that of each driver (IEEE 1364 clause 6.1.3; Icarus has no net delays).
module tb;
  reg a = 0, b = 1'bz;
  wire #(3, 5) slow;
  integer lag = 2;
  wire #lag varying;
  assign varying = b;
  assign #1 slow = a;
  assign slow = b;
  initial begin
    #10 $monitor("%0t %b %b", $time, slow, varying);
    #10 a = 1;
    #10 a = 1'bz; b = 1;
    #5 lag = 7;
    #5 b = 0;
  end
endmodule
