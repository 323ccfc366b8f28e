// Blocks that run as behaviour because they share a variable, beside cells that read what they write.
module shared(input clk, input [3:0] d, output [3:0] last, output reg [3:0] reversed, inverted);
  reg [3:0] words [0:3];
  reg flag;
  integer i;

  always @(posedge clk) begin
    words[0] <= d;
    words[3] <= ~d;
    flag <= 1;
  end
  always @(negedge clk) flag <= 0;
  assign last = words[3] + words[0][0];

  // Neither block wakes the other through the counter.
  always @* begin
    for (i = 0; i < 4; i = i + 1) reversed[i] = d[3 - i];
    if (d === 4'bz) #1;
  end
  always @* begin
    for (i = 0; i < 3; i = i + 1) inverted[i] = ~d[i];
    if (d === 4'bz) #1;
  end
endmodule

module tb;
  reg clk = 0;
  reg [3:0] d;
  shared dut(clk, d, , , );
  initial begin
    #1 d = 1;
    repeat (3) begin
      #1 clk = 1;
      #1 $display("%b %b %b %b", dut.last, dut.reversed, dut.inverted, dut.flag);
      clk = 0;
      d = d + 5;
    end
  end
endmodule
