// args: -DFROM_LINE=7 -DEMPTY= -DUNIT_DELAY=#1 -DBARE -I include
`include "widths.vh"
`include "widths.vh"
`define MAX(a, b = 10) ((a) > (b) ? (a) : (b))
`define SHOW(e) $display(`"e = %0d, `\`"quoted`\`"`", e)
`define JOIN(a, b) a``_``b
`define TWO_LINES(x) \
  $display("first"); /* comment */ \
  $display("second %0d", x); // comment
`define ALIAS `MAX
`define FILE "late.vh"
module macros;
  reg [`WIDTH-1:0] `JOIN(my, reg) = `WIDTH'h`DIGITS;
  initial begin
    `SHOW(my_reg);
    $display("%0d %0d", `MAX(`MAX(1, 2), 3), `MAX(4));
    $display("%0d", `MAX({2'd1, 2'd2},
                         (1 + 2)  // a comment, with a comma
                        ));
    $display("%0d", `ALIAS(20, 30));
    `TWO_LINES(`FROM_LINE `EMPTY + `BARE)
    `UNIT_DELAY $display("`WIDTH stays in a string at %0t, line %0d", $time, `__LINE__);
`ifdef ABSENT
    not Verilog `UNDEFINED
  `ifdef BARE
  `else
    $display("wrong");
  `endif
`elsif EMPTY
    $display("elsif");  // `else
`else
    $display("wrong");
`endif
$display(``DIGITS);
`undef BARE
`ifndef BARE $display("undefined"); `endif
`include `FILE
  end
endmodule
