// A constant that decides && or || leaves a call on the other side unused.
module top;
  parameter OFF = 0, ON = 1;
  reg a = 1;
  function flip(input value);
    flip = ~value;
  endfunction
  wire both = OFF && flip(a);
  initial #1 $display(both, OFF && flip(a), ON || flip(a), ON && flip(!a));
endmodule
