// Memory files in UTF-16, with lines that end in a bare carriage return.
module top;
  reg [7:0] little[0:1], big[0:1];
  initial begin
    $readmemh("words_utf16.hex", little);
    $readmemh("words_utf16be.hex", big);
    $display("%h %h %h %h", little[0], little[1], big[0], big[1]);
  end
endmodule
