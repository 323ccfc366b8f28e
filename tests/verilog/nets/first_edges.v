// A value that is there before a block first waits is no edge to it.
module counter(input clk, input reset_n, output reg [3:0] falls = 0, output reg q);
  always @(negedge clk) falls <= falls + 1;
  always @(posedge clk or negedge reset_n) q <= reset_n;
endmodule

module tb;
  reg clk = 0, half = 0, reset_n = 0, early, late;
  reg [3:0] falls = 0, halves = 0, earlies = 0, lates = 0;
  wire [3:0] inner_falls, gated_falls;
  wire q, tied_q;
  counter inner(clk, reset_n, inner_falls, q), tied(clk & !reset_n, 1'b0, gated_falls, tied_q);
  initial early = 0;
  always @(negedge clk) falls <= falls + 1;
  always @(posedge clk) half <= !half;
  always @(negedge half) halves <= halves + 1;
  always @(negedge early) earlies <= earlies + 1;
  always @(negedge late) lates <= lates + 1;
  initial late = 0;
  integer i;
  initial for (i = 0; i < 6; i = i + 1) begin
    #1 $display("%h%h%h%h %h%h %b%b", falls, halves, earlies, lates, inner_falls, gated_falls, q, tied_q);
    clk = i == 2 ? 1'bx : !i[0];
  end
endmodule
