module formats;
  reg [7:0] some_x = 8'b0000xx01, all_z = 8'hzz, some_z = 8'bzzzz0z01, mixed = 8'bxz, five = 5;
  reg signed [7:0] negative = -5;
  reg signed one_bit = -1;
  reg [39:0] text = "ab";
  reg [99:0] big = 100'd123456789012345678901234;
  integer number = -7;
  real pi = 3.14159;
  initial begin : inner
    $display("%d|%d|%d|%d|%h|%h|%o|%o", some_x, all_z, some_z, mixed, some_x, some_z, some_z, mixed);
    $display("%0h|%0b|%0o|%0d|%05d|%0h", some_x, some_x, some_x, all_z, some_x, 16'h0);
    $display(some_x, negative, pi, number, text, one_bit,, big, "|", 1.0, 1e20, 0.00001234);
    $display("%5d|%05d|%-5d|%-05d|%+d|%+5d", negative, negative, negative, negative, five, five);
    $display("%5h|%05h|%-5h|%1h|%12b|%012b|%-0h|%-05h|%X", five, five, five, five, five, five, five, five, big);
    $display("%s|%0s|%10s|%-10s|%1s|%s|%s|%s|", text, text, text, text, text, "literal", 24'h006162, "");
    $display("%c|%5c|%-5c|%c", text, text, text, 65.2);
    $display("%f|%e|%g|%10.2f|%-10.2f|%010.2f|%.0f|%E|%+f", pi, pi, pi, pi, pi, pi, pi, pi, pi);
    $display("%f|%f|%f|%d|%5d|%h|%b|%0d", negative, some_x, number, pi, -2.5, -pi, pi, 1e30);
    $display("%m|%20m|%-20m|%%|%v|%v|%d|%u", some_x[3:0], all_z[0],, 32'h41424344);
    $displayh(some_x, negative, pi, number, $time);
    $displayb(negative, " ", $stime);
    $writeo(negative, "\t\"\\\101\n");
    $display;
  end
endmodule
