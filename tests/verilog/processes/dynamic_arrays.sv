// `new[]`, copies and questions about the size of dynamic arrays.
module top;
  logic [7:0] bytes[];
  int numbers[], total;
  real reals[];
  string names[];

  function int sum(int values[]);
    sum = 0;
    foreach (values[i]) sum += values[i];
  endfunction

  initial begin
    $display("%d%d%d%d", bytes.size(), $size(bytes), $left(bytes), $right(bytes));
    bytes = new[3];
    bytes[0] = 8'h12;
    bytes[2] = 8'h34;
    bytes[3] = 8'h56;
    #1 bytes = new[5](bytes);
    foreach (bytes[i]) $write("%h ", bytes[i]);
    $display("%0d %0d", $low(bytes), $high(bytes));
    #1 bytes = new[1](bytes);
    $display("%0d %h %h", bytes.size(), bytes[0], bytes[2]);
    bytes = new[2];
    $display("%h", bytes[0]);
    bytes.delete();
    $display("%0d", bytes.size());

    numbers = '{4, 5, 6};
    numbers[1] = -5;
    #1 total = sum(numbers);
    $display(numbers[1], total);
    numbers = new[2];
    total = sum(numbers);
    $display(numbers[1], total);

    reals = new[2];
    reals[1] = 0.25;
    names = '{"one", "two"};
    #1 $display("%f %f %s %0d", reals[0], reals[1], names[1], names.size());
  end
endmodule
