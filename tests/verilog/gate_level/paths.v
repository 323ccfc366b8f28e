// args: -gspecify
// Simple, full, conditional and edge-sensitive paths, and a pulse that is too short to pass.
module gates(output y, z, output reg q, input a, b);
  xor (y, a, b);
  bufif1 (z, a, b);
  always @(posedge a) q <= b;
  specify
    specparam rise = 3, fall = 2:4:6;
    if (b) (a => y) = (rise, fall);
    if (!b) (a => y) = 1;
    (b => y) = 5;
    (a, b *> z) = (2, 3, 7);
    (posedge a => (q +: b)) = (4, 6);
  endspecify
endmodule

module tb;
  reg a = 0, b = 0;
  wire y, z, q;
  gates g(y, z, q, a, b);
  initial begin
    #20 $monitor("%0t y=%b z=%b q=%b", $time, y, z, q);
    #20 a = 1;
    #20 b = 1;
    #20 a = 0;
    #20 a = 1;
    #20 a = 0;
    #1 a = 1;
    #20 b = 0;
  end
endmodule
