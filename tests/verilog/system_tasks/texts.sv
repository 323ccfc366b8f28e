module texts;
  string format = "<%0d>", word = "word";
  logic [39:0] gaps = 40'h00_61_00_62_00;
  int seed = 5;
  initial begin
    $display("[%s] [%0s] [%-7s]", gaps, gaps, gaps);
    $display(format, 7);
    $display("%s", $sformatf("%0d", 1, 8'd2));
    word[1] = 0;
    word[-1] = "x";
    word[4] = "x";
    word[3] = "k";
    $display(word);
    // A seed that is given once lasts.
    $display($urandom(seed));
    $display($urandom, $urandom_range(9));
  end
endmodule
