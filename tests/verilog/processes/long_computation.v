// A process that gives way to the engine half way must still run on before any other.
module long_computation;
  integer i, sum = 0;
  initial begin
    #1 for (i = 0; i < 300000; i = i + 1) sum = sum + i;
    $display("first %0d", sum);
  end
  initial #1 $display("second %0d", i);
endmodule
