// When the first process starts, no block has run yet, and initialisers have woken nobody.
module toggler (input clk, output logic q = 0);
  always_ff @(posedge clk) q <= ~q;
endmodule

module parity (input [1:0] bits, output logic odd);
  always @* odd = ^bits;
endmodule

module tb;
  logic a = 1, clk = 0, low = 0, unknown;
  logic inverse, copy, one, follower;
  wire q, odd;
  wire clk_n = ~clk, gated = low & unknown;
  always_comb inverse = ~a;
  always_comb copy = a;
  always_comb one = 1;
  always @*
    if (inverse) follower = 1;
    else follower = 0;
  toggler t (clk, q);
  parity p (2'b01, odd);
  always @(negedge q) $display("%0t q fell", $time);
  always @(posedge clk_n) $display("%0t clk_n rose", $time);
  initial begin
    $display(inverse, copy, one, odd);
    low = 1;
    #1 $display(inverse, copy, one, odd, follower, gated);
    a = 0;
    $display(copy);
    repeat (3) #1 clk = ~clk;
  end
endmodule
