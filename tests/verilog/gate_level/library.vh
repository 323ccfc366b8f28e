// A few cells in the style of a vendor's library.
`timescale 1ns/1ps
primitive flop_table(q, d, clk, reset, notifier, power);
  output q;
  reg q;
  input d, clk, reset, notifier, power;
  table
    ? ?    1    ? 1 : ? : 0;
    0 (01) ?    ? 1 : ? : 0;
    1 (01) 0    ? 1 : ? : 1;
    ? (?0) 0    ? 1 : ? : -;
    * b    0    ? 1 : ? : -;
    ? b    (?0) ? 1 : ? : -;
    ? ?    ?    * ? : ? : x;
    ? ?    ?    ? * : ? : x;
  endtable
endprimitive

module flop(output q, input d, clk, reset);
  reg notifier;
  supply1 power;
  wire late_d, late_clk, late_reset, state;
  wire running = !late_reset;
  flop_table (state, late_d, late_clk, late_reset, notifier, power);
  buf (q, state);
  specify
    (posedge clk => (q : d)) = (0, 0);
    (posedge reset => (q : 1'b0)) = (0, 0);
    $setuphold(posedge clk &&& running, d, 0, 0, notifier, , , late_clk, late_d);
    $recrem(negedge reset, posedge clk, 0, 0, notifier, , , late_reset, late_clk);
    $width(posedge clk, 0, 0, notifier);
  endspecify
endmodule

module exclusive(output y, input a, b);
  xor (y, a, b);
  specify
    if (b == 1'b1) (a => y) = (0, 0);
    ifnone (a => y) = (0, 0);
    (b => y) = (0, 0);
  endspecify
endmodule

module repeater(output [1:0] y, input [1:0] a);
  assign y = a;
  specify
    (a => y) = 0;
  endspecify
endmodule

module filler;
  supply1 power;
endmodule
