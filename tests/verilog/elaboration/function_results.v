// A result starts as x in each call, while a static function's other variables last.
module tb;
  function [1:0] if_not_zero(input [1:0] value);
    if (value) if_not_zero = value;
  endfunction
  function [1:0] previous(input [1:0] value);
    reg [1:0] kept;
    {previous, kept} = {kept, value};
  endfunction
  reg [1:0] n = 3;
  initial #1 $display("%b %b %b %b", if_not_zero(n), if_not_zero(n - 3), previous(n), previous(n - 1));
endmodule
