// An output port that is a memory.
module bank(input clk, input [1:0] place, output reg [7:0] words[0:3]);
  always @(posedge clk) words[place] <= 8'h10 + place;
endmodule

module tb;
  reg clk = 0;
  reg [1:0] place = 2;
  wire [7:0] words[0:3];
  bank b(clk, place, words);
  initial begin
    #1 clk = 1;
    #1 $display("%h %h", words[1], words[2]);
  end
endmodule
