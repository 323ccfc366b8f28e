// Conditional, edge-sensitive and vector paths, with pulses shorter and longer than their delays.
// The times are worked out from IEEE 1364 clause 14, as Icarus 11 stops on this file.
module gate(input a, b, s, output y);
  assign y = s ? a ^ b : a;
  specify
    specparam quick = 2, slow = 3:5:9;
    if (b) (a => y) = (quick, slow);
    if (!b && s) (a => y) = (4, 6);
    ifnone (a => y) = 1;
    (b, s *> y) = (7, 8);
  endspecify
endmodule

module buffers(input [1:0] d, input on, output [1:0] y);
  bufif1 driver [1:0] (y, d, on);
  specify
    (d => y) = (2, 3);
    (on *> y) = (0, 0, 4, 5, 6, 7);
  endspecify
endmodule

module conditional_paths;
  reg a = 0, b = 0, s = 0, on = 1;
  reg [1:0] d = 0;
  wire y;
  wire [1:0] bus;
  gate u(a, b, s, y);
  buffers v(d, on, bus);
  initial begin
    #20 $monitor("%0t %b %b", $time, y, bus);
    #20 a = 1;
    #20 s = 1;
    #20 a = 0;
    #20 b = 1;
    #20 a = 1;
    #20 a = 0;
    #20 a = 1; #3 a = 0;
    #20 a = 1; #6 a = 0;
    #20 a = 1'bx;
    #20 a = 0;
    #20 d = 1;
    #20 on = 0;
    #20 d = 2;
    #20 on = 1;
    #20 on = 1'bx;
    #20 on = 0;
  end
endmodule
