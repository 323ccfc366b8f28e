// Values pass both ways along a chain of switches, and none stays behind when its driver lets go.
module tb;
  reg left, right, closed;
  wire a = left, c = right;
  wire b, d, e;
  supply1 power;
  tran (a, b);
  tranif1 (b, c, closed);
  rtran (c, d);
  rtranif0 (power, e, closed);
  assign (weak0, weak1) e = left;
  localparam [2:0] LEVELS = 3'bz10;
  integer i;
  initial for (i = 0; i < 18; i = i + 1) begin
    left = LEVELS[i % 3]; right = LEVELS[i / 3 % 3]; closed = i / 9;
    #1 $display("%b%b%b: %v %v %v %v %v", left, right, closed, a, b, c, d, e);
  end
endmodule
