// An edge at time 0 reaches only the blocks that started before the process that makes it.
module resetter (output reg rst_n);
  integer i;
  reg [3:0] words[0:3];
  task assert_reset;
    rst_n = 0;
  endtask
  initial begin
    for (i = 0; i < 4; i = i + 1) words[i] = 0;
    repeat (2) begin
      assert_reset;
      #10;
    end
  end
endmodule

module synchroniser (input clk, output reg rst_n = 0);
  always @(posedge clk) rst_n <= 1;
endmodule

module held (input rst_n, output reg q);
  always @(negedge rst_n) q <= 1;
endmodule

module tb;
  reg clk, own_n;
  reg in_block, behind;
  wire rst_n, synchronised_n, early, late, late_too;
  held first (rst_n, early);
  resetter source (rst_n);
  held second (rst_n, late);
  synchroniser sync (clk, synchronised_n);
  held third (synchronised_n, late_too);
  initial {clk, own_n} = 2'bx0;
  always @(negedge own_n) behind <= 1;
  generate
    if (1) begin : inner
      always @(negedge own_n) in_block <= 1;
    end
  endgenerate
  initial #1 $display(early, late, late_too, behind, in_block);
endmodule
