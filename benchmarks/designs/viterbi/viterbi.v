// Encoder, noisy channel and decoder. A message bit comes out K + DEPTH + 2 clock edges after it went in.
module viterbi #(
    parameter K = 7,   // the constraint length, 5 to 13
    parameter DEPTH = 64
) (
    input         clk, reset,
    input  [31:0] seed,
    input         message,
    output        decoded,
    output [1:0]  flipped,
    output [7:0]  metric_sample
);
  // The usual generators of greatest free distance.
  function [29:0] generators(input integer length);
    case (length)
      5:       generators = {15'o23, 15'o35};
      6:       generators = {15'o53, 15'o75};
      7:       generators = {15'o133, 15'o171};
      8:       generators = {15'o247, 15'o371};
      9:       generators = {15'o561, 15'o753};
      10:      generators = {15'o1167, 15'o1545};
      11:      generators = {15'o2335, 15'o3661};
      12:      generators = {15'o4335, 15'o5723};
      default: generators = {15'o10533, 15'o17661};
    endcase
  endfunction

  localparam [29:0] GENERATORS = generators(K);
  localparam [K-1:0] TAPS_A = GENERATORS[15+:K], TAPS_B = GENERATORS[0+:K];

  wire [1:0] code;
  wire [2:0] received_a, received_b;

  viterbi_encoder #(.K(K), .TAPS_A(TAPS_A), .TAPS_B(TAPS_B)) encoder (
      .clk(clk), .reset(reset), .message(message), .code(code));
  viterbi_channel channel_a (
      .clk(clk), .reset(reset), .seed(seed ^ 32'h9e3779b9 | 32'd1), .sent(code[1]), .received(received_a),
      .flipped(flipped[1]));
  viterbi_channel channel_b (
      .clk(clk), .reset(reset), .seed(seed ^ 32'h7f4a7c15 | 32'd1), .sent(code[0]), .received(received_b),
      .flipped(flipped[0]));
  viterbi_decoder #(.K(K), .TAPS_A(TAPS_A), .TAPS_B(TAPS_B), .DEPTH(DEPTH)) decoder (
      .clk(clk), .reset(reset), .received_a(received_a), .received_b(received_b), .decoded(decoded),
      .metric_sample(metric_sample));
endmodule
