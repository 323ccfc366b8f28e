module printed_counts;
  logic [11:0] word = 12'b1x0z_1100_0000;
  enum {RED, GREEN} colour;
  string name = "four";
  int totals[2];
  logic signed [7:0] samples[2], offset[1:2];
  integer k = 1;
  initial begin
    totals[1] = -3;
    samples[1] = 7;
    offset[1] = 7;
    $display("%d|%d|%d|%d|%d", totals[k], samples[1], samples[k], samples[k % 2], offset[k]);
    $display($bits(word), "|", name.len(), "|", colour.num, "|", $size(word));
    $display("%0d %0d", $countbits(word, 1'b1), $countbits(word, 1'bx, 1'bz));
  end
  genvar i;
  for (i = -1; i < 20; i = i + 9) initial #1 $display("%d %b", i, i);
endmodule
