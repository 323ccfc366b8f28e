// Reads and writes that lie partly or wholly outside their variable.
module selects;
  reg [7:0] narrow, words[1:4], grid[0:2][0:2];
  reg [139:0] wide, wide_words[0:1];
  reg [31:0] huge[0:(1 << 20) - 1];
  reg [3:0] high;
  real reals[0:1];
  integer i;
  initial begin
    narrow = 8'ha5;
    wide = {35{4'h6}};
    for (i = -5; i < 10; i = i + 3) $display("%0d %b", i, narrow[i+:4]);
    for (i = -8; i < 150; i = i + 30) $display("%0d %h %h", i, wide[i+:16], wide[i+:72]);
    for (i = -2; i < 9; i = i + 4) narrow[i+:4] = 4'h3;
    for (i = -4; i < 150; i = i + 31) wide[i+:12] = 12'hfe1;
    $display("%h %h", narrow, wide);
    i = 30;
    wide[i+:100] = wide[99:0];
    {high, wide[127:60], narrow} = {narrow, wide[71:0]};
    $display("%h %h %h", high, wide, narrow);
    for (i = 0; i < 6; i = i + 1) words[i] = i;
    i = 'bx;
    words[i] = 0;
    narrow[i] = 0;
    $display("%h %h %h %b", words[i], words[1], words[4], narrow[i]);
    i = 2;
    words[i][7:4] <= 4'hc;
    grid[i][1] = 7;
    wide_words[i-1] = wide;
    wide_words[i-1][i*30+:8] = 0;
    huge[i<<18] = 32'hcafe;
    reals[i-1] = 1.5;
    #1 $display("%h %h %h", words[2], grid[2][1], wide_words[1]);
    $display("%h %h %g %g", huge[i<<18], huge[i], reals[i-1], reals[i]);
  end
endmodule
