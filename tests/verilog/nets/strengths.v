// Strengths, and the ranges that an unknown enable gives.
module tb;
  reg data, enable;
  wire pulled, open_drain, fought, kept, passed, weakened, both;
  bufif1 (pulled, data, enable);
  pullup (pulled);
  assign (strong0, highz1) open_drain = data;
  assign (pull0, weak1) fought = data;
  assign (weak0, pull1) fought = enable;
  notif0 (weak0, weak1) (kept, data, enable);
  nmos (passed, open_drain, enable);
  rpmos (weakened, kept, data);
  cmos (both, fought, enable, !enable);
  localparam [3:0] LEVELS = 4'bxz10;
  integer i;
  initial for (i = 0; i < 16; i = i + 1) begin
    data = LEVELS[i / 4]; enable = LEVELS[i % 4];
    #1 $display("%b%b: %b%b%b%b%b%b%b %v %v %v %v %v %v", data, enable, pulled, open_drain, fought, kept, passed,
                weakened, both, pulled, open_drain, fought, kept, passed, both);
  end
endmodule
