// Continuous assignments that only the behaviour can evaluate: of reals, with delays that vary.
module driven_by_functions;
  real level = 0.0;
  integer lag = 3;
  reg pulse = 0;
  wire real doubled = level * 2.0;
  wire above;
  wire late;
  assign #(2, 4) above = doubled > 1.0;
  assign #(lag) late = pulse;
  initial begin
    #10 $monitor("%0t %g %b %b", $time, doubled, above, late);
    #10 level = 0.75;
    #10 level = 0.25;
    #2 level = 1.0;
    #10 level = 0.0;
    #10 pulse = 1;
    #1 pulse = 0;
    #10 lag = 1;
    #1 pulse = 1;
  end
endmodule
