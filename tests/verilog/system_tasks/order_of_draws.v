// Each line ends with the next number, which shows how many were drawn before it.
module tb;
  parameter INJECT = 0;
  reg low = 0, high = 1, result;
  reg [31:0] late;
  integer seed = 1;
  function chance(input integer percent);
    begin : draw
      chance = {$random} % 100 < percent;
    end
  endfunction
  function even_chance(input unused);
    even_chance = chance(50);
  endfunction
  initial begin
    if (low && $random) $display("never");
    $display("and %0d", $random);
    result = high || even_chance(0);
    $display("or in a function %b %0d", result, $random);
    result = low && (high || $random(seed));
    $display("nested %b %0d", result, seed);
    if (INJECT && $random) $display("never");
    $display("constant %0d", $random);
    result = low ? $random : 1;
    $display("choice %0d", $random);
    repeat (4) $write("%b%b ", $random > $random, $random >= $random);
    $display("comparisons");
    late <= #({$random} % 3) $random;
    #5 $display("delayed %h", late);
  end
endmodule
