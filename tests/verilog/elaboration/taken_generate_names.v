// An unnamed generate block avoids the names that later items take (IEEE 1364-2005, 12.4.3).
module leaf;
endmodule

module top;
  if (1) initial $display("%m");
  if (1) begin : genblk1
    initial #1 $display("%m");
  end
  if (1) initial #2 $display("%m");
  leaf genblk3();
endmodule
