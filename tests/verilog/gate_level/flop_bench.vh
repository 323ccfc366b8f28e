`include "library.vh"
module tb;
  reg clk = 0, d = 0, reset = 1;
  wire q;
  flop dut(q, d, clk, reset);
  // Flips d `offset` after a rising edge, and keeps the clock high for `width`.
  task cycle(input real offset, input real width);
    fork
      #10 clk = 1;
      #(10 + width) clk = 0;
      #(10 + offset) d = !d;
      #20 $display("%b", q);
    join
  endtask
  initial begin
    #10 reset = 0;
    cycle(-5, 8);
    cycle(0.5, 8);
    cycle(1, 8);
    cycle(2, 8);
    cycle(3, 8);
    cycle(-5, 4);
    reset = 1;
    reset <= #9 0;
    cycle(-5, 8);
  end
endmodule
