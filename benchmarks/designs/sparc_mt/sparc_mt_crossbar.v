// Connects every core to every memory bank and to the devices, which are the last target. Words are
// interleaved over the banks. Each target serves one core a cycle, and the answer arrives two cycles later.
`include "sparc.vh"

module sparc_mt_crossbar #(
    parameter CORES = 2,
    parameter BANK_BITS = 1,
    parameter TARGETS = (1 << BANK_BITS) + 1
) (
    input                                   clk, reset,
    input  [CORES-1:0]                      requests,
    input  [CORES*`SPARC_PACKET_BITS-1:0]   packets,
    output [CORES-1:0]                      acknowledges,
    output [CORES*32-1:0]                   answers,

    output [TARGETS-1:0]                    target_enables,
    output [TARGETS*`SPARC_PACKET_BITS-1:0] target_packets,
    input  [TARGETS*32-1:0]                 target_answers
);
  wire [TARGETS-1:0] wanted[0:CORES-1];
  wire [CORES-1:0]   granted[0:TARGETS-1];

  genvar c, t;
  generate
    for (t = 0; t < TARGETS; t = t + 1) begin : targets
      wire [CORES-1:0] wanted_by;
      for (c = 0; c < CORES; c = c + 1) begin : cores
        assign wanted_by[c] = wanted[c][t];
      end
      round_robin_arbiter #(.REQUESTERS(CORES)) arbiter (
          .clk(clk), .reset(reset), .request(wanted_by), .grant(granted[t]));
      one_hot_select #(.CHOICES(CORES), .WIDTH(`SPARC_PACKET_BITS)) select (
          .select(granted[t]), .choices(packets),
          .chosen(target_packets[t*`SPARC_PACKET_BITS+:`SPARC_PACKET_BITS]));
      assign target_enables[t] = |wanted_by;
    end

    for (c = 0; c < CORES; c = c + 1) begin : cores
      wire [`SPARC_PACKET_BITS-1:0] packet = packets[c*`SPARC_PACKET_BITS+:`SPARC_PACKET_BITS];
      wire [29:0]        word = packet[`SPARC_WORD];
      wire [TARGETS-1:0] granted_by;
      wire [31:0]        target_answer;
      reg  [TARGETS-1:0] served_by;
      reg                acknowledge;
      reg  [31:0]        answer;

      wire waiting = requests[c] && !(|served_by) && !acknowledge;
      for (t = 0; t < TARGETS; t = t + 1) begin : targets
        assign granted_by[t] = granted[t][c];
      end
      assign wanted[c] = {{TARGETS - 1{1'b0}}, waiting}
                         << (packet[`SPARC_IS_IO] ? {1'b1, {BANK_BITS{1'b0}}} : {1'b0, word[BANK_BITS-1:0]});
      one_hot_select #(.CHOICES(TARGETS), .WIDTH(32)) select (
          .select(served_by), .choices(target_answers), .chosen(target_answer));

      always @(posedge clk)
        if (reset) begin
          served_by <= {TARGETS{1'b0}};
          {acknowledge, answer} <= 33'd0;
        end else begin
          served_by <= granted_by;
          acknowledge <= |served_by;
          if (|served_by) answer <= target_answer;
        end
      assign acknowledges[c] = acknowledge;
      assign answers[c*32+:32] = answer;
    end
  endgenerate
endmodule
