// Sends a start bit, eight data bits and a stop bit, each for CYCLES_PER_BIT clock cycles.
module uart_transmitter #(
    parameter [7:0] CYCLES_PER_BIT = 8'd2
) (
    input       clk, reset,
    input       send,
    input [7:0] character,
    output      busy,
    output      line
);
  reg [8:0] frame;
  reg [3:0] bits_left;
  reg [7:0] cycles_left;

  assign busy = bits_left != 4'd0;
  assign line = frame[0];

  always @(posedge clk)
    if (reset) {frame, bits_left, cycles_left} <= {9'h1ff, 4'd0, 8'd0};
    else if (send) {frame, bits_left, cycles_left} <= {character, 1'b0, 4'd10, CYCLES_PER_BIT};
    else if (busy && cycles_left != 8'd1) cycles_left <= cycles_left - 8'd1;
    else if (busy) {frame, bits_left, cycles_left} <= {1'b1, frame[8:1], bits_left - 4'd1, CYCLES_PER_BIT};
endmodule
