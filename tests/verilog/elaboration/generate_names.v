// Unnamed blocks are numbered by construct, as in IEEE 1364-2005 12.4.3; an else-if chain is one construct.
module tb;
  parameter genblk2 = 0;
  genvar i;
  if (1) initial #1 $display("%m");
  if (0) initial $display("no"); else if (1) initial #2 $display("%m");
  for (i = 3; i > 0; i = i - 2) begin : named
    if (i == 3) initial #3 $display("%m");
  end
  for (i = 0; i < 1; i = i + 1) case (i) 1: ; default: initial #4 $display("%m"); endcase
endmodule
