// The testbench assigns with = on the clock edge. Whether a block sees the new value depends on its turn, and
// through logic it sees the old one.
module sampler (input clk, input rst_n, input en, input [3:0] d, input [69:0] wide,
                output reg [3:0] direct, through, named, reset, output reg [69:0] wide_q, output [3:0] stored);
  wire [3:0] inverted = ~d;
  reg [3:0] words[0:15];
  reg [3:0] total = 0;
  always @(posedge clk) begin
    direct <= d;
    through <= inverted + d;
    wide_q <= wide;
    total = total + 1;
    if (en) words[total[0]] <= d;
  end
  always @(posedge clk) begin : own_scope
    named <= d;
  end
  always @(posedge clk or negedge rst_n)
    if (!rst_n) reset <= 0;
    else reset <= reset + d;
  assign stored = words[1];
endmodule

module flop (input clk, input [3:0] d, output reg [3:0] q);
  always @(posedge clk) q <= d;
endmodule

module tb;
  reg clk = 0, rst_n = 1, en = 0, strobe = 0, allowed = 1;
  reg [3:0] d = 0, late = 0;
  reg [69:0] wide = 0;
  wire [3:0] direct, through, named, reset, stored, gated_q, strobed_q, sliced_q, chained_q, joined_q, word_q, words[0:0];
  wire [69:0] wide_q;
  wire gated = clk & allowed;
  sampler dut (clk, rst_n, en, d, wide, direct, through, named, reset, wide_q, stored);
  flop on_gated (gated, d, gated_q);
  flop on_strobe (strobe, late, strobed_q);
  flop sliced (clk, wide[3:0], sliced_q);
  flop chained (clk, direct, chained_q);
  flop joined (clk, {en, strobe, 2'b10}, joined_q);
  flop by_word (clk, words[0], word_q);
  assign words[0] = d;
  always #5 clk = ~clk;

  task tick;
    @(posedge clk);
  endtask

  integer i;
  initial begin
    @(posedge clk) rst_n = 0;
    @(posedge clk) rst_n = 1;
    for (i = 1; i < 13; i = i + 1) begin
      if (i % 5 == 0) tick;
      else @(posedge clk);
      d = i;
      wide = {i[5:0], 60'd0, i[3:0]};
      en = i % 3 != 0;
      late = i + 1;
      strobe = ~strobe;
      if (i == 7) #1;
    end
    #8 $finish;
  end
  always @(negedge clk)
    $strobe("%0t %h %h %h %h %h %h | %h %h %h %h %h %h", $time, direct, through, named, reset, wide_q, stored,
            gated_q, strobed_q, sliced_q, chained_q, joined_q, word_q);
endmodule
