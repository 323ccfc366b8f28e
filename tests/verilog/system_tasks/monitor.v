module monitoring;
  reg [7:0] a = 1, b = 2, words[0:1];
  initial begin
    $monitor("%0t a=%0d", $time, a);
    #1 b = 3;
    #1 a = 2; a = 1;
    #1 a = 3; $strobe("strobe after the change");
    #1 $strobe("strobe before the change"); a = 4;
    #1 $monitoroff; a = 5;
    #1 $monitoron;
    #1 $monitorh($time,, words[0],, b[1:0]);
    #1 a = 6; words[1] = 1; b = 7;
    #1 words[0] = 8'hab;
    #1 b = 0;
  end
endmodule
