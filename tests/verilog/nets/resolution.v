// Every pair of values on each kind of net, through ports too.
module pin(input value, inout pad);
  assign pad = value;
endmodule

module tb;
  reg a, b;
  wire plain;
  wand low_wins;
  wor high_wins;
  tri0 down;
  tri1 up;
  supply1 power;
  wire [1:0] bus;
  pin p0(a, plain), p1(b, plain), p2(a, low_wins), p3(b, low_wins), p4(a, up), p5(a, power);
  assign high_wins = a, high_wins = b, down = a, down = b;
  assign bus = {a, b}, bus = {b, 1'bz};
  localparam [3:0] LEVELS = 4'bxz10;
  integer i;
  initial for (i = 0; i < 16; i = i + 1) begin
    a = LEVELS[i / 4]; b = LEVELS[i % 4];
    #1 $display("%b%b: %b %b %b %b %b %b %b", a, b, plain, low_wins, high_wins, down, up, power, bus);
  end
endmodule
