// args: --engine sequential -j 1
module many_zero_delays;
  integer turns = 0;
  initial begin
    repeat (600000) #0 turns = turns + 1;
    $display("%0d at %0d", turns, $time);
  end
endmodule
