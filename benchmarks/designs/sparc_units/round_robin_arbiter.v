// Grants the first requester after the one granted last.
module round_robin_arbiter #(
    parameter REQUESTERS = 2
) (
    input                   clk, reset,
    input  [REQUESTERS-1:0] request,
    output [REQUESTERS-1:0] grant
);
  reg  [REQUESTERS-1:0] after_last;
  wire [REQUESTERS-1:0] preferred = request & after_last;
  wire [REQUESTERS-1:0] candidates = |preferred ? preferred : request;
  assign grant = candidates & -candidates;

  always @(posedge clk)
    if (reset) after_last <= {REQUESTERS{1'b0}};
    else if (|request) after_last <= -grant & ~grant;
endmodule
