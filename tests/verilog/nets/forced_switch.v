// A force passes through a two-way switch, whose delay here is a variable.
module tb;
  reg closed = 1;
  integer lag = 3;
  wire a, b;
  assign (weak0, weak1) a = 0;
  tranif1 #(lag, 1) (a, b, closed);
  initial begin
    #10 $monitor("%0t %b%b", $time, a, b);
    #10 force b = 1;
    #10 closed = 0;
    #10 closed = 1;
    #10 release b;
  end
endmodule
