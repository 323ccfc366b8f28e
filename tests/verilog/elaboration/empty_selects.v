module empty_selects;
  integer calls = 0;
  reg [7:0] value;
  function [3:0] next(input unused);
    begin
      calls = calls + 1;
      next = calls;
    end
  endfunction
  initial begin
    value = {{0{next(0)}}, next(0), next(0), {0{next(0)}}};
    $display("%h after %0d calls", value, calls);
    value[1'bx:0] = 0;
    $display("%h %b", value, value[3:1'bx]);
    value = value[3:1'bx];
    $display("%b", value);
  end
endmodule
