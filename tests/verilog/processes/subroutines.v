module subroutines;
  reg clock = 0;
  integer calls = 0, first, second;
  reg [99:0] wide;
  initial repeat (20) #1 clock = ~clock;
  function automatic [99:0] factorial(input integer n);
    factorial = n < 2 ? 1 : factorial(n - 1) * n;
  endfunction
  function automatic integer fibonacci(input integer n);
    fibonacci = n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  endfunction
  function automatic integer swapped(input integer a, input integer b, input integer depth);
    swapped = depth == 0 ? a * 10 + b : swapped(b, a, depth - 1);
  endfunction
  function integer count(input integer step);
    begin
      calls = calls + step;
      count = calls;
    end
  endfunction
  task automatic delayed_sum(input integer edges, output integer sum);
    integer kept[0:1];
    begin
      kept[0] = edges;
      sum = 0;
      repeat (edges) @(posedge clock) sum = sum + kept[0];
    end
  endtask
  task automatic tree(input integer depth, input integer label);
    if (depth == 0) #(label) $display("%0t leaf %0d", $time, label);
    else fork
      tree(depth - 1, label * 2);
      tree(depth - 1, label * 2 + 1);
    join
  endtask
  task pause(input integer edges);
    repeat (edges) @(negedge clock);
  endtask
  initial begin
    wide = factorial(25);
    $display(wide, fibonacci(15 + calls), swapped(1, 2, 3 + calls));
    first = calls + count(5) + calls;
    second = count(count(1));
    $display(first, second);
    fork
      delayed_sum(2, first);
      delayed_sum(3, second);
    join
    $display($time, first, second);
    fork
      begin pause(1); $display("%0t short", $time); end
      begin pause(3); $display("%0t long", $time); end
    join
    tree(2, 1);
  end
endmodule
