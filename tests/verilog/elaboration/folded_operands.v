// `@*` waits on an operand of && or || even where a parameter decides the result.
module gated #(parameter ENABLED = 0) (input a, output reg both, either, chosen);
  always @* both = ENABLED && a;
  always @* either = !ENABLED || a;
  always @* if (ENABLED && a) chosen = 1; else chosen = 0;
endmodule

module top;
  reg a;
  wire both, either, chosen;
  gated unit (a, both, either, chosen);
  initial begin
    #1 $display("%b%b%b", both, either, chosen);
    a = 1;
    #1 $display("%b%b%b", both, either, chosen);
  end
endmodule
