`begin_keywords "1364-2005"
module older(output [1:0] int);
  assign int = 2;
endmodule
`end_keywords

module keyword_sets;
  wire [1:0] value;
  int count = 3;
  older u(value);
  initial #1 $display("%0d %0d", value, count);
endmodule
