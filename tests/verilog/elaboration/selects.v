// Indices count as declared. What lies outside reads as x and is not written.
// The last seven lines of output follow IEEE 1364-2005 5.2; Icarus 11 lets an index spill into the next row.
module tb;
  reg [11:4] down = 8'hc5;
  reg [4:11] up = 8'hc5;
  reg [2:-5] negative = 8'hc5;
  reg [3:0] grid[1:3][4:2];
  wire [3:0] clipped;
  integer i, j;
  assign clipped[5:2] = 4'b0110;
  initial begin
    #1 for (i = 2; i < 14; i = i + 3)
      $display("%b %b %b %b %b %b", down[i], up[i], down[i+:3], up[i+:3], up[i-:3], negative[i-8-:2]);
    i = 10;
    down[i+:4] = 4'b1001;
    up[i+:4] = 4'b1001;
    $display("%b %b %b %b", down, up, up[6:9], clipped);
    for (i = 0; i < 5; i = i + 1) for (j = 1; j < 6; j = j + 1) grid[i][j] = 3 * i + j;
    for (i = 0; i < 5; i = i + 1) $display("%h%h%h%h%h", grid[i][1], grid[i][2], grid[i][3], grid[i][4], grid[i][5]);
    i = 'bx;
    grid[2][i] = 0;
    $display("%h %b", grid[2][i], grid[2][3][2:1]);
  end
endmodule
