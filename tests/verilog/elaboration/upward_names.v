// Instances of one module find different things above them.
module probe #(parameter AT = 1);
  initial #AT begin
    $display("%m: %0d %0d %0d", holder.value, tb.total, twice(3));
    tb.total = tb.total + sibling.weight;
    report;
  end
endmodule

module weight #(parameter W = 0);
  integer weight = W;
endmodule

module holder #(parameter N = 0);
  integer value = N;
  weight #(10 * N) sibling();
  probe inner();
  defparam inner.AT = N;
  task report;
    $display("%m");
  endtask
endmodule

module tb;
  integer total = 0;
  holder #(1) one();
  holder #(2) two();
  function integer twice(input integer n);
    twice = 2 * n;
  endfunction
  initial #3 $display("%0d %0d", total, two.sibling.W);
endmodule
