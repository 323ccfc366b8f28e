// Ports, aliases and vectors driven bit by bit; undriven bits float.
module swap(input [3:0] a, output [3:0] y, output [1:0] open);
  assign y = {a[1:0], a[3:2]};
endmodule

module split(.both({high, low}), .first(word[0]));
  input [1:0] high, low;
  output [3:0] word;
  assign word = {low, high};
endmodule

module tb;
  reg [3:0] a;
  reg [69:0] wide;
  wire [3:0] y, grid[0:2];
  wire [7:0] part;
  wire [75:0] copy = {2'b1z, wide, {2{a[1:0]}}};
  wire first, ring_a, ring_b;
  swap u(a, y, part[7:6]);
  swap v(.a({y[0], 1'b1, a[3], part[5]}), .y(grid[1]), .open());
  split w(y, first);
  assign {part[0], part[3:2]} = y[2:0];
  assign ring_a = ring_b, ring_b = ring_a;
  assign grid[0] = u.y;
  initial begin
    #1 $display("%b %b %b %b %b %h", y, part, grid[0], grid[1], first, copy);
    a = 4'b0110; wide = 70'h2a_0123_4567_89ab_cdef;
    #1 $display("%b %b %b %b %b %h", y, part, grid[0], grid[1], first, copy);
    a = 4'bz1x0;
    #1 $display("%b %b %b %b %b %b", y, part, grid[a[2]], grid[2], first, ring_a);
  end
endmodule
