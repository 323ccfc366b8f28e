module precedence;
  reg [3:0] a = 6, b = 3, c = 2;
  initial begin
    $display("%0d %0d %0d", a + b * c, a - b - c, -c ** 2);
    $display("%0d %0d %0d", a << 1 + 1, a < b == c < b, a & b == b);
    $display("%0d %0d %0d", a | b ^ c & a, a ^~ b & c, a || b && 0);
    $display("%0d %0d", 0 ? a : 1 ? b : c, 1 ? 0 ? a : b : c);
    $display("%0d %0d %0d", a & &b, a ~& b, !a + ~|b);
    if (a) if (0) $display("wrong"); else $display("else binds to the inner if");
  end
endmodule
