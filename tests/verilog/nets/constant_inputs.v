// Folding constants and buffers keeps every unknown.
module tb;
  reg a;
  wire floating;
  wire [8:0] y;
  and (y[0], a, 1'b1);
  nand (y[1], a, 1'b0);
  or (y[2], a, floating);
  xor (y[3], a, 1'b0, a);
  buf (y[4], a);
  buf (y[5], y[4]);
  assign y[6] = 1'b1 ? a : 1'b0;
  assign y[7] = floating ? a : a;
  and #2 (y[8], a, 1'b0);
  initial begin
    a = 0; #1 $display("%b", y);
    a = 1; #2 $display("%b", y);
    a = 1'bz; #1 $display("%b", y);
  end
endmodule
