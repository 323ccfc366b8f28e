// The testbench waits for a level, or for a clock that cells make. A clock behind logic comes after its source.
module flop (input clk, input [3:0] d, output reg [3:0] q);
  always @(posedge clk) q <= d;
endmodule

module tb;
  reg fast = 0, slow = 0;
  reg [3:0] a = 0, b = 0;
  wire slow_n = ~slow;
  wire [3:0] by_level, on_inverse;
  flop first (fast, a, by_level);
  flop second (slow_n, b, on_inverse);
  always #5 fast = ~fast;
  always @(posedge fast) slow <= ~slow;
  initial
    forever begin
      wait (fast) a = a + 1;
      wait (!fast);
    end
  initial begin
    #1;
    repeat (3) @(negedge slow) b = b + 1;
    #1 $finish;
  end
  initial #1 $monitor("%0t %0d %0d %0d %0d", $time, a, by_level, b, on_inverse);
endmodule
