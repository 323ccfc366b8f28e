// args: -s tb --init 1
// State that would start as x starts as 1; state with a value of its own keeps it.
`include "library.vh"
module tb;
  reg clk = 0, d = 0;
  reg [3:0] count, preset = 2, store[0:1];
  wire q;
  flop dut(q, d, clk, 1'b0);
  always @(posedge clk) begin
    count <= count + 1;
    preset <= preset + 1;
    store[count[0]] <= count;
  end
  initial repeat (2) begin
    #1 $display("%b %h %h %h", q, count, preset, store[0]);
    clk = 1;
    #1 clk = 0;
  end
endmodule
