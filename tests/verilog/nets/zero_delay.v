// args: --delay zero
// No gate or assignment takes time.
module tb;
  reg a = 0;
  wire b, c, d;
  not #7 (b, a);
  assign #5 c = b;
  assign d = ~c;
  initial begin
    #10 $monitor("%0t %b%b%b", $time, b, c, d);
    #10 a = 1;
  end
endmodule
