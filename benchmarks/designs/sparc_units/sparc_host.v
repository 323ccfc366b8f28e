// The testbench side of both systems: clock, reset, a UART receiver and the verdict.
//
//   +expected=FILE  the text that the program must print
//   +rounds=N       how often the program repeats its work (default 1)
//   +cycles=N       instead, repeat without end, stop after N cycles and print the memory signature
module sparc_host #(
    // Long enough for the deepest logic at one tick per gate.
    parameter HALF_PERIOD = 500,
    parameter CYCLES_PER_BIT = 2,
    parameter CYCLES_PER_ROUND_LIMIT = 1000000
) (
    output reg        clk,
    output reg        reset,
    output reg [31:0] rounds,
    input             uart_line, exited, error,
    input      [7:0]  exit_code,
    input      [31:0] signature
);
  localparam END_OF_FILE = -1;

  reg [8*512-1:0] path;
  reg [7:0] character;
  reg timed;
  integer expected, cycle, cycle_limit, number, i;

  task tick;
    begin
      #HALF_PERIOD clk = 1'b1;
      #HALF_PERIOD clk = 1'b0;
    end
  endtask

  task read_options;
    begin
      expected = 0;
      if ($value$plusargs("expected=%s", path)) begin
        expected = $fopen(path, "r");
        if (expected == 0) $fatal(1, "cannot read the expected text");
      end
      timed = $value$plusargs("cycles=%d", cycle_limit) != 0;
      if (!$value$plusargs("rounds=%d", number)) number = timed ? 100000 : 1;
      if (!timed) cycle_limit = number < 2000 ? number * CYCLES_PER_ROUND_LIMIT : 32'h7fffffff;
      rounds = number;
    end
  endtask

  // The next character of the expected text must be `actual`.
  task check_text(input integer actual);
    if (expected != 0) begin
      if ($fgetc(expected) !== actual) $fatal(1, "the output differs from the expected text");
    end
  endtask

  initial begin
    clk = 1'b0;
    reset = 1'b1;
    read_options;
    repeat (2) tick;
    reset = 1'b0;
    for (cycle = 0; cycle < cycle_limit && exited === 1'b0 && error === 1'b0; cycle = cycle + 1) tick;

    $display("cycle %0d signature %h", cycle, signature);
    if (error !== 1'b0) $fatal(1, "a processor is in error mode");
    if (exited !== 1'b0 && exit_code !== 8'd0) $fatal(1, "the program exited with code %0d", exit_code);
    if (!timed) begin
      if (exited !== 1'b1) $fatal(1, "the program did not end");
      check_text(END_OF_FILE);
      $display("PASSED");
    end
    $finish(0);
  end

  always @(negedge uart_line)
    if (reset === 1'b0) begin
      #(HALF_PERIOD * CYCLES_PER_BIT + HALF_PERIOD / 2);
      for (i = 0; i < 8; i = i + 1) #(2 * HALF_PERIOD * CYCLES_PER_BIT) character[i] = uart_line;
      $write("%c", character);
      check_text({24'd0, character});
    end
endmodule
