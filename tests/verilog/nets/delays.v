// Delays of gates and assignments: constant, varying, and wider than a word.
module tb;
  reg a = 0, enable = 1;
  reg [3:0] v = 0;
  reg [79:0] wide = 0;
  integer lag = 2;
  wire gated, tristate, varying, varying_gate;
  wire [3:0] vector;
  wire [79:0] late_wide;
  assign #(2, 4) gated = a & enable;
  bufif1 #(1, 2, 5) (tristate, a, enable);
  assign #(1, 3) vector = v;
  assign #4 late_wide = wide;
  assign #lag varying = a;
  not #(lag) (varying_gate, a);
  initial begin
    #10 $monitor("%0t %b %b %h %h %b %b", $time, gated, tristate, vector, late_wide, varying, varying_gate);
    #10 a = 1; v = 5; wide = 1;
    #2 wide = {16'h8000, 64'd1};
    #10 v = 0; lag = 7;
    #10 a = 0;
    #10 enable = 0;
    #10 enable = 1'bx;
    #10 enable = 1;
  end
endmodule
