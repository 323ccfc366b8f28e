module final_blocks;
  int turns = 0;
  always #1 turns++;
  initial #5 #0 $finish;
  final begin
    $display("turns %0d", turns);
    $display("and every line of the block");
  end
endmodule
