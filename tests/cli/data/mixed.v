// A little of everything that a compiled design or a checkpoint must hold. Takes +cycles=N and +dump.
`timescale 1ns / 100ps
module lane (input clk, input [7:0] in, output reg [7:0] sum = 0, output odd);
  reg [7:0] history[0:3];
  reg [1:0] place = 0;
  wire [7:0] old = history[place];
  wire low, high;
  xor #(1, 2) (low, sum[0], sum[1]);
  nand #3 (high, sum[6], sum[7]);
  assign odd = low ^ high;
  always @(posedge clk) begin
    history[place] <= in;
    place <= place + 1;
    sum <= #1 sum + in + (^old === 1'bx ? 8'd0 : old);
  end
endmodule

module tb;
  reg clk = 0;
  reg [7:0] noise = 0;
  wire [7:0] first, second;
  wire [1:0] odd;
  integer seed = 7, cycle, cycles;
  lane a (clk, noise, first, odd[0]);
  lane b (clk, first ^ {8{odd[0]}}, second, odd[1]);
  initial begin
    if (!$value$plusargs("cycles=%d", cycles)) cycles = 20;
    if ($test$plusargs("dump")) $dumpvars(0, b);
    for (cycle = 0; cycle < cycles; cycle = cycle + 1) begin
      noise = $random(seed);
      #5 clk = 1;
      #5 clk = 0;
      $display("%0d %h %h %b", cycle, first, second, odd);
    end
  end
endmodule
