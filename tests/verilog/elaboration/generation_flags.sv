// args: -gno-assertions -gno-shared-loop-index
`timescale 1ms/1us
module top;
  integer i;
  reg a;
  always @* for (i = 0; i < 1; i = i + 1) $display("woken at %g s with %b", $abstime, a);
  initial begin
    assert (0) else $display("left out");
    #1 a = 1;
    #1.5 i = 5;
  end
endmodule
