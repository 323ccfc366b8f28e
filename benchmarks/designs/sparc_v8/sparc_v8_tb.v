// Runs the program in +image=FILE on sparc_v8. See sparc_host for the other options.
module sparc_v8_tb;
  wire        clk, reset, uart_line, exited, error;
  wire [7:0]  exit_code;
  wire [31:0] rounds, signature;
  reg [8*512-1:0] path;

  sparc_host host (
      .clk(clk), .reset(reset), .rounds(rounds), .uart_line(uart_line), .exited(exited), .error(error),
      .exit_code(exit_code), .signature(signature));
  sparc_v8 dut (
      .clk(clk), .reset(reset), .rounds(rounds), .uart_line(uart_line), .exited(exited), .error(error),
      .exit_code(exit_code), .signature(signature));

  initial begin
    if (!$value$plusargs("image=%s", path)) $fatal(1, "give the program as +image=FILE");
    // After the RAM has cleared itself.
    #1 $readmemh(path, dut.ram.words);
  end
endmodule
