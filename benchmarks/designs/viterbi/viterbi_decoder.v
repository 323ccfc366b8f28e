// A fully parallel soft-decision Viterbi decoder of 2^(K-1) states that decodes a bit every cycle.
module viterbi_decoder #(
    parameter K = 7,
    parameter [K-1:0] TAPS_A = 'o171,
    parameter [K-1:0] TAPS_B = 'o133,
    parameter DEPTH = 32
) (
    input        clk, reset,
    input  [2:0] received_a, received_b,
    output       decoded,
    output [7:0] metric_sample
);
  localparam STATES = 1 << (K - 1);
  // Any state is K - 1 branches, of at most 14 each, from the best one.
  localparam METRIC_BITS = $clog2(14 * K + 1) + 1;
  // Two nested loops stay within the limits that tools set on the length of one.
  localparam COLUMNS = 8;

  wire [METRIC_BITS-1:0] metrics[0:STATES-1];
  wire [DEPTH-1:0]       paths[0:STATES-1];
  wire [3:0]             branches[0:3];

  genvar code, row, column;
  generate
    for (code = 0; code < 4; code = code + 1) begin : codes
      localparam [1:0] BITS = code;
      reg [3:0] distance;
      always @(posedge clk)
        if (reset) distance <= 4'd0;
        else distance <= {1'b0, received_a ^ {3{BITS[1]}}} + {1'b0, received_b ^ {3{BITS[0]}}};
      assign branches[code] = distance;
    end

    for (row = 0; row < STATES / COLUMNS; row = row + 1) begin : rows
      for (column = 0; column < COLUMNS; column = column + 1) begin : columns
        localparam STATE = row * COLUMNS + column;
        localparam FROM_0 = STATE / 2, FROM_1 = STATE / 2 + STATES / 2;
        localparam [K-1:0] BITS_0 = {1'b0, STATE[K-2:0]}, BITS_1 = {1'b1, STATE[K-2:0]};
        localparam [1:0] CODE_0 = {^(BITS_0 & TAPS_A), ^(BITS_0 & TAPS_B)};
        localparam [1:0] CODE_1 = {^(BITS_1 & TAPS_A), ^(BITS_1 & TAPS_B)};
        viterbi_state #(.METRIC_BITS(METRIC_BITS), .DEPTH(DEPTH)) state (
            .clk(clk), .reset(reset), .metric_0(metrics[FROM_0]), .metric_1(metrics[FROM_1]),
            .branch_0(branches[CODE_0]), .branch_1(branches[CODE_1]), .path_0(paths[FROM_0]),
            .path_1(paths[FROM_1]), .metric(metrics[STATE]), .path(paths[STATE]));
      end
    end
  endgenerate

  // All survivors agree this far back, so any one of them will do.
  assign decoded = paths[0][DEPTH-1];
  assign metric_sample = metrics[0][7:0];
endmodule
