// What @* and always_comb wait for when the function is defined later or elsewhere.
package tuning;
  int offset;
  function int shifted(input int value);
    return value + offset;
  endfunction
endpackage

module scaler;
  int factor = 1;
  function int scaled(input int value);
    return value * factor;
  endfunction
endmodule

module top;
  import tuning::*;
  int a, in_task, from_package, from_instance, by_star;
  scaler scaler();

  task follow;
    forever @* in_task = next(a);
  endtask
  function int next(input int value);
    return value + 1;
  endfunction

  initial follow;
  always_comb from_package = shifted(a);
  always_comb from_instance = scaler.scaled(a);
  always @* by_star = shifted(a);

  initial begin
    #1 a = 2;
    #1 $display("%0d %0d %0d %0d", in_task, from_package, from_instance, by_star);
    offset = 10;
    scaler.factor = 4;
    #1 $display("%0d %0d %0d %0d", in_task, from_package, from_instance, by_star);
  end
endmodule
