// An operand with side effects is evaluated once, however often lowering needs its value.
module tb;
  int calls = 0, histogram[4], grid[2][3];
  function int next();
    return ++calls;
  endfunction
  task automatic widen(output byte narrow, inout int both);
    narrow = -2;
    both *= 2;
  endtask
  initial begin
    histogram[next()] += 5;
    grid[1][next()] = 7;
    $display("%0d %0d %b %0d", histogram[1], grid[1][2], next() inside {1, 2, 3}, calls);
    histogram[2] = calls++;
    histogram[3] = --calls;
    $display("%0d %0d", histogram[2], histogram[3]);
    widen(histogram[0], calls);
    $display("%0d %0d", histogram[0], calls);
  end
endmodule
