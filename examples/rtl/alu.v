// A 16-bit arithmetic and logic unit with flags, and a testbench that checks it against integer arithmetic.
module alu #(parameter WIDTH = 16) (
    input      [3:0]       operation,
    input      [WIDTH-1:0] a, b,
    output reg [WIDTH-1:0] result,
    output reg             carry, overflow,
    output                 zero
);
  localparam ADD = 0, SUB = 1, AND = 2, OR = 3, XOR = 4, SHL = 5, SAR = 6, LESS = 7, MUL = 8, ONES = 9;

  function [WIDTH-1:0] count_ones(input [WIDTH-1:0] value);
    integer i;
    begin
      count_ones = 0;
      for (i = 0; i < WIDTH; i = i + 1) count_ones = count_ones + value[i];
    end
  endfunction

  always @* begin
    {carry, overflow} = 0;
    case (operation)
      ADD: begin
        {carry, result} = a + b;
        overflow = a[WIDTH-1] == b[WIDTH-1] && result[WIDTH-1] != a[WIDTH-1];
      end
      SUB: begin
        {carry, result} = a - b;
        overflow = a[WIDTH-1] != b[WIDTH-1] && result[WIDTH-1] != a[WIDTH-1];
      end
      AND:     result = a & b;
      OR:      result = a | b;
      XOR:     result = a ^ b;
      SHL:     result = a << b[3:0];
      SAR:     result = $signed(a) >>> b[3:0];
      LESS:    result = $signed(a) < $signed(b);
      MUL:     result = a * b;
      ONES:    result = count_ones(a);
      default: result = 0;
    endcase
  end

  assign zero = result == 0;
endmodule

module alu_tb;
  reg  [3:0]  operation;
  reg  [15:0] a, b;
  wire [15:0] result;
  wire        carry, overflow, zero;
  integer     seed = 1, step, exact;

  alu dut(operation, a, b, result, carry, overflow, zero);

  initial begin
    for (step = 0; step < 1100; step = step + 1) begin
      operation = step % 11;
      {a, b} = $random(seed);
      #1;
      if (step < 22) $display("%0d: %h, %h -> %h c=%b v=%b z=%b", operation, a, b, result, carry, overflow, zero);
      exact = operation == 0 ? $signed(a) + $signed(b) : $signed(a) - $signed(b);
      if (operation <= 1 && (result !== exact[15:0] || overflow !== (exact > 32767 || exact < -32768)))
        $fatal(1, "wrong sum or difference of %h and %h", a, b);
    end
    $display("PASSED");
  end
endmodule
