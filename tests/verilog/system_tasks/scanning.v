// args: +count=-12 +mask=x5 +ratio=2.5 +name=seven +flag
module scanning;
  integer count, a, b;
  reg [7:0] bits;
  reg [8*12:1] text, format;
  real ratio;
  initial begin
    count = $sscanf("ab -3 1.5e1 zx1", "%h %d %f %b", a, b, ratio, bits);
    $display(count, a, b, " %g %b", ratio, bits);
    count = $sscanf("12345 word!", "%2d%*d %4s%c", a, text, bits);
    $display(count, a, "%s %c", text, bits);
    count = $sscanf("7 ,8", "%d,%d", a, b);
    $display(count, a, b);
    $display($sscanf("", "%d", a), $sscanf("q", "%d", a));
    count = $sscanf("x 1_0 100%", "%d %o %d%%", a, b, ratio);
    $display(count, a, b, " %g", ratio);
    count = $sscanf("1?z ABCD", "%b %16u", bits, a);
    $display(count, " %b %h", bits, a);
    format = "<%0d>";
    $sformat(text, format, 42);
    $display("%s", text);
    $swriteh(text, 8'hab, "-%0d", 3);
    $display("%s", text);
    if ($value$plusargs("count=%d", a)) $display(a);
    if ($value$plusargs("mask=%h", bits)) $display("%b", bits);
    if ($value$plusargs("ratio=%f", ratio)) $display(ratio);
    if ($value$plusargs("name=%s", text)) $display("%0s", text);
    if (!$value$plusargs("absent=%d", a)) $display("kept", a);
    $display($test$plusargs("fla"), $test$plusargs("flags"));
  end
endmodule
