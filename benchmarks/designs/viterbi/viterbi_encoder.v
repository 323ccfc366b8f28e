// A rate 1/2 convolutional encoder. The newest message bit is the lowest of the K that the taps see.
module viterbi_encoder #(
    parameter K = 7,
    parameter [K-1:0] TAPS_A = 'o171,
    parameter [K-1:0] TAPS_B = 'o133
) (
    input            clk, reset,
    input            message,
    output reg [1:0] code
);
  reg  [K-2:0] history;
  wire [K-1:0] bits = {history, message};

  always @(posedge clk)
    if (reset) {history, code} <= {K + 1{1'b0}};
    else {history, code} <= {bits[K-2:0], ^(bits & TAPS_A), ^(bits & TAPS_B)};
endmodule
