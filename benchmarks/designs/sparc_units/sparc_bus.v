// A shared bus: masters take turns at one registered port, a transfer at a time.
`include "sparc.vh"

module sparc_bus #(
    parameter MASTERS = 2
) (
    input                                   clk, reset,
    input  [MASTERS-1:0]                    requests,
    input  [MASTERS*`SPARC_PACKET_BITS-1:0] packets,
    output [MASTERS-1:0]                    acknowledges,

    output reg                              request,
    output reg [`SPARC_PACKET_BITS-1:0]     packet,
    input                                   acknowledge
);
  reg  [MASTERS-1:0]            owner;
  wire [MASTERS-1:0]            grant;
  wire [`SPARC_PACKET_BITS-1:0] granted_packet;
  wire                          free = !request || acknowledge;

  round_robin_arbiter #(.REQUESTERS(MASTERS)) arbiter (
      .clk(clk), .reset(reset), .request(requests & ~owner & {MASTERS{free}}), .grant(grant));
  one_hot_select #(.CHOICES(MASTERS), .WIDTH(`SPARC_PACKET_BITS)) select (
      .select(grant), .choices(packets), .chosen(granted_packet));
  assign acknowledges = owner & {MASTERS{acknowledge}};

  always @(posedge clk)
    if (reset) begin
      owner <= {MASTERS{1'b0}};
      request <= 1'b0;
      packet <= {`SPARC_PACKET_BITS{1'b0}};
    end else if (free) begin
      owner <= grant;
      request <= |grant;
      if (|grant) packet <= granted_packet;
    end
endmodule
