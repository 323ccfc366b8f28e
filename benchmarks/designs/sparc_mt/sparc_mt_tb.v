// Runs the program in +image=FILE on every thread of sparc_mt. See sparc_host for the other options.
module sparc_mt_tb;
  parameter CORES = 2;
  localparam BANK_BITS = CORES > 8 ? 3 : CORES > 2 ? 2 : 1;
  localparam IMAGE_WORDS = 4096;

  wire        clk, reset, uart_line, exited, error;
  wire [7:0]  exit_code;
  wire [31:0] rounds, signature;
  reg  [31:0] image[0:IMAGE_WORDS-1];
  reg [8*512-1:0] path;
  integer i;

  sparc_host host (
      .clk(clk), .reset(reset), .rounds(rounds), .uart_line(uart_line), .exited(exited), .error(error),
      .exit_code(exit_code), .signature(signature));
  sparc_mt #(.CORES(CORES), .BANK_BITS(BANK_BITS)) dut (
      .clk(clk), .reset(reset), .rounds(rounds), .uart_line(uart_line), .exited(exited), .error(error),
      .exit_code(exit_code), .signature(signature));

  initial begin
    if (!$value$plusargs("image=%s", path)) $fatal(1, "give the program as +image=FILE");
    for (i = 0; i < IMAGE_WORDS; i = i + 1) image[i] = 32'd0;
    $readmemh(path, image);
  end

  genvar bank;
  generate
    for (bank = 0; bank < 1 << BANK_BITS; bank = bank + 1) begin : loaders
      integer row;
      // After the banks have cleared themselves.
      initial
        #1 for (row = 0; row < IMAGE_WORDS >> BANK_BITS; row = row + 1)
          dut.banks[bank].ram.words[row] = image[(row << BANK_BITS) + bank];
    end
  endgenerate
endmodule
