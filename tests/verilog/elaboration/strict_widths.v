// args: -gstrict-expr-width -gno-io-range-error
module narrow(q);
  output q;
  reg [3:0] q = 9;
  initial #1 $display(q);
endmodule

module top;
  parameter SUM = 8'd200 + 8'd100, SHIFTED = 1 << 40, LONG = 'h1_0000_0001, LARGE = 2147483648;
  narrow narrow();
  initial $display(SUM,, SHIFTED,, LONG,, LARGE);
endmodule
