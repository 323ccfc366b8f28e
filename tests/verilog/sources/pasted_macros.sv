// A macro before `` is expanded if it is defined; if not, the joined name is the macro.
`define STEM left
`define GAIN_high 7
`define NAME `STEM``_side
`define GAIN_OF(level) `GAIN_``level
`define \twice (x) (2 * x)
module pasted_macros;
  int left_side = 3;
  initial $display("%0d %0d %0d", `NAME, `GAIN_OF(high), `twice(4));
endmodule
