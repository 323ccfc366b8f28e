module top;
  string text = "hello";
  logic [4] nibble = 4'b0011;
  function int one();
    return 1;
  endfunction
  initial begin
    $display("%0d [%d]", $size(text), text[1]);
    $display(text.substr(one(), 3));
    text = $sformatf("%z", 32'h64636261);
    $display("%0d %0d", text == "abcd", text.len());
    $display("%0d %0d %b", $left(nibble), $right(nibble), nibble[0]);
  end
endmodule
