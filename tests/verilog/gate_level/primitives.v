// Combinational primitives, narrow and wide, with tied inputs; sequential ones with levels and edges.
primitive choose(y, a, b, s);
  output y;
  input a, b, s;
  table
    0 ? 0 : 0;  1 ? 0 : 1;  ? 0 1 : 0;  ? 1 1 : 1;  0 0 x : 0;  1 1 x : 1;
  endtable
endprimitive

primitive all_of_eight(y, a, b, c, d, e, f, g, h);
  output y;
  input a, b, c, d, e, f, g, h;
  table
    1 1 1 1 1 1 1 1 : 1;  0 ? ? ? ? ? ? ? : 0;  ? ? ? ? ? ? ? 0 : 0;
  endtable
endprimitive

primitive hold(q, d, open);
  output q;
  reg q;
  input d, open;
  initial q = 1;
  table
    0 1 : ? : 0;  1 1 : ? : 1;  ? 0 : ? : -;
  endtable
endprimitive

primitive flip(q, d, clk);
  output q;
  reg q;
  input d, clk;
  table
    0 r : ? : 0;  1 r : ? : 1;  ? n : ? : -;  * ? : ? : -;
  endtable
endprimitive

module tb;
  reg a = 0, b = 0, s = 0;
  wire [7:0] y;
  choose (y[0], a, b, s), (y[1], a, 1'b1, 1'b0);
  choose #(2, 3) (y[2], 1'b1, 1'b0, s);
  all_of_eight (y[3], a, s, s, 1'b1, s, s, s, b);
  hold (y[4], a, s);
  flip (y[5], a, s), (y[6], y[5], s);
  flip #2 (y[7], b, s);
  integer i;
  initial for (i = 0; i < 24; i = i + 1) begin
    #1 {a, b} = i * 7 / 5;
    #1 s = i == 17 ? 1'bx : i[0];
    #1 $write("%b ", y);
    #3 $display("%b", y);
  end
endmodule
