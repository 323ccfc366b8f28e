// A chip of CORES four-thread cores on a crossbar to banked shared memory and a UART. There are no data
// caches, so memory is sequentially consistent.
`include "sparc.vh"

module sparc_mt #(
    parameter CORES = 2,   // 1 to 256
    parameter BANK_BITS = 2
) (
    input         clk, reset,
    input  [31:0] rounds,
    output        uart_line, exited, error,
    output [7:0]  exit_code,
    output reg [31:0] signature
);
  localparam BANKS = 1 << BANK_BITS;
  // 24 KiB for the program and the first stack, and 1 KiB of stack for each other thread.
  localparam WORD_BITS = $clog2(6144 + CORES * 1024);

  wire [CORES-1:0]                        requests, acknowledges, errors;
  wire [CORES*`SPARC_PACKET_BITS-1:0]     packets;
  wire [CORES*32-1:0]                     answers;
  wire [BANKS:0]                          target_enables;
  wire [(BANKS+1)*`SPARC_PACKET_BITS-1:0] target_packets;
  wire [(BANKS+1)*32-1:0]                 target_answers;
  wire [BANKS*32-1:0]                     signatures;
  wire                                    wake;

  genvar i;
  generate
    for (i = 0; i < CORES; i = i + 1) begin : cores
      localparam [7:0] NUMBER = i;
      sparc_mt_core core (
          .clk(clk), .reset(reset), .core_number(NUMBER), .wake(wake), .request(requests[i]),
          .packet(packets[i*`SPARC_PACKET_BITS+:`SPARC_PACKET_BITS]), .acknowledge(acknowledges[i]),
          .answer(answers[i*32+:32]), .error(errors[i]));
    end
    for (i = 0; i < BANKS; i = i + 1) begin : banks
      sparc_ram #(.ADDRESS_BITS(WORD_BITS - BANK_BITS), .BANK_BITS(BANK_BITS)) ram (
          .clk(clk), .reset(reset), .enable(target_enables[i]),
          .packet(target_packets[i*`SPARC_PACKET_BITS+:`SPARC_PACKET_BITS]),
          .answer(target_answers[i*32+:32]), .signature(signatures[i*32+:32]));
    end
  endgenerate

  sparc_mt_crossbar #(.CORES(CORES), .BANK_BITS(BANK_BITS)) crossbar (
      .clk(clk), .reset(reset), .requests(requests), .packets(packets), .acknowledges(acknowledges),
      .answers(answers), .target_enables(target_enables), .target_packets(target_packets),
      .target_answers(target_answers));
  sparc_io #(.THREADS(4 * CORES)) io (
      .clk(clk), .reset(reset), .enable(target_enables[BANKS]),
      .packet(target_packets[BANKS*`SPARC_PACKET_BITS+:`SPARC_PACKET_BITS]),
      .answer(target_answers[BANKS*32+:32]), .rounds(rounds), .uart_line(uart_line), .wake(wake),
      .exited(exited), .exit_code(exit_code));

  integer bank;
  always @* begin
    signature = 32'd0;
    for (bank = 0; bank < BANKS; bank = bank + 1) signature = signature ^ signatures[bank*32+:32];
  end
  assign error = |errors;
endmodule
