// `$itor` takes an `integer`, so the upper bits of a variable are cut and bit 31 is the sign.
module tb;
  reg [7:0] narrow = 200;
  reg [31:0] word = 32'hffff_fffe;
  reg [63:0] wide = 64'h1_0000_0005;
  initial #1 $display("%g %g %g %g", $itor(narrow), $itor(word), $itor(wide), $itor(32'hffff_fffe));
endmodule
