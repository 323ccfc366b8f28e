// Updates that are still on their way at the next edge, and variables assigned with several timings.
module registers(input clk, reset, enable, input [3:0] d);
  reg [3:0] slow = 0, mixed, blocking_reset, follower, late = 9;
  always @(posedge clk) if (enable) slow <= #25 d;
  always @(posedge clk or posedge reset) if (reset) mixed <= 0; else if (enable) mixed[2:1] <= #3 d;
  always @(posedge clk) if (reset) blocking_reset = 0; else blocking_reset <= blocking_reset + d;
  always @* follower <= d + 1;
  always @(d) late <= #12 ~d;
endmodule

module tb;
  reg clk = 0, reset = 0, enable = 0;
  reg [3:0] d;
  registers dut(clk, reset, enable, d);
  always #5 clk = !clk;
  initial begin
    $monitor("%0t %h %b %h %h %h", $time, dut.slow, dut.mixed, dut.blocking_reset, dut.follower, dut.late);
    #2 reset = 1;
    #8 {reset, enable, d} = {2'b01, 4'd7};
    #10 {enable, d} = 2;
    #20 {enable, d} = 5'h11;
    #10 enable = 0;
    #31 $finish(0);
  end
endmodule
