// One state of the trellis: add, compare, select, and the surviving path by register exchange.
// Metrics wrap around; they never lie half their range apart, so the sign of a difference orders them.
module viterbi_state #(
    parameter METRIC_BITS = 9,
    parameter DEPTH = 32
) (
    input                        clk, reset,
    input      [METRIC_BITS-1:0] metric_0, metric_1,
    input      [3:0]             branch_0, branch_1,
    input      [DEPTH-1:0]       path_0, path_1,
    output reg [METRIC_BITS-1:0] metric,
    output reg [DEPTH-1:0]       path
);
  wire [METRIC_BITS-1:0] through_0 = metric_0 + {{METRIC_BITS - 4{1'b0}}, branch_0};
  wire [METRIC_BITS-1:0] through_1 = metric_1 + {{METRIC_BITS - 4{1'b0}}, branch_1};
  wire [METRIC_BITS-1:0] difference = through_1 - through_0;
  // Also the message bit that has just left the encoder's history on the surviving path.
  wire decision = difference[METRIC_BITS-1];

  always @(posedge clk)
    if (reset) begin
      metric <= {METRIC_BITS{1'b0}};
      path <= {DEPTH{1'b0}};
    end else begin
      metric <= decision ? through_1 : through_0;
      path <= {decision ? path_1[DEPTH-2:0] : path_0[DEPTH-2:0], decision};
    end
endmodule
