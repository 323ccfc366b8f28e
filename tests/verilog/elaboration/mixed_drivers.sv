// One part of a variable is driven continuously and the rest by a process (IEEE 1800-2017 6.5).
module tb;
  logic clk = 0;
  logic [3:0] in = 1, stages[3];
  assign stages[0] = in;
  always_ff @(posedge clk) for (int i = 1; i < 3; i++) stages[i] <= stages[i-1];
  initial repeat (3) begin
    #1 clk = 1;
    #1 $display("%h %h %h", stages[0], stages[1], stages[2]);
    clk = 0;
    in++;
  end
endmodule
