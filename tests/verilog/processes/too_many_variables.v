// Each of these takes 4 MiB.
module tb;
  genvar i;
  for (i = 0; i < 600; i = i + 1) begin : lane
    reg [16777215:0] wide;
    initial wide = $random;
  end
endmodule
