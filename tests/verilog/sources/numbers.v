module numbers;
  reg [71:0] wide;
  reg [7:0] a;
  initial begin
    $display("%b %b %b %b", 4'b1?_x0, 6'ox1, 7'hz, 5'dx);
    $display("%b %b %b", 8 'h 0x, 8'b1x, 4'SD13 >>> 1);
    $display("%0d %h", 72'd4722366482869645213695, 68'hf_0123_4567_89ab_cdef);
    wide = 'hx; $display("%h", wide);
    wide = 'h1_0000_0000; $display("%h", wide);
    wide = 8589934592; $display("%h", wide);
    $display("%g %g %g", 1_0.2_5, 1e3, 2.5E-1);
    $display("%s|%0d", "a\tb\\\"\101", "\n");
    a = #1 'b1; $display("%0d at %0t", a, $time);
    $display("%0d %0d", a- -1, 2 ** 3 ** 2);
  end
endmodule
