// The device registers at 0x80000000; programs/board.c is the software's side of them.
`include "sparc.vh"

module sparc_io #(
    parameter [31:0] THREADS = 1
) (
    input                          clk, reset,
    input                          enable,
    input [`SPARC_PACKET_BITS-1:0] packet,
    output reg [31:0]              answer,

    input [31:0]                   rounds,
    output                         uart_line,
    output reg                     wake,
    output reg                     exited,
    output reg [7:0]               exit_code
);
  localparam [2:0] UART = 3'd0, EXIT = 3'd1, ROUNDS = 3'd2, THREAD_COUNT = 3'd3, WAKE = 3'd4;

  wire [29:0] word = packet[`SPARC_WORD];
  wire [31:0] data = packet[`SPARC_DATA];
  wire [2:0]  device = word[2:0];
  wire        write = enable && packet[`SPARC_BYTES] != 4'd0;
  wire        uart_busy;

  uart_transmitter uart (
      .clk(clk), .reset(reset), .send(write && device == UART), .character(data[7:0]), .busy(uart_busy),
      .line(uart_line));

  always @(posedge clk)
    if (reset) begin
      {answer, wake, exited, exit_code} <= 42'd0;
    end else begin
      wake <= write && device == WAKE;
      if (write && device == EXIT) {exited, exit_code} <= {1'b1, data[7:0]};
      if (enable)
        case (device)
          UART:         answer <= {31'd0, uart_busy};
          ROUNDS:       answer <= rounds;
          THREAD_COUNT: answer <= THREADS;
          default:      answer <= 32'd0;
        endcase
    end
endmodule
