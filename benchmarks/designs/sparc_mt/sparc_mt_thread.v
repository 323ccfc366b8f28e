// One hardware thread: its state, and its one outstanding memory access, for which it waits.
`include "sparc.vh"

module sparc_mt_thread (
    input                               clk, reset,
    input                               executed,   // the next five inputs are this thread's
    input      [`SPARC_STATE_BITS-1:0]  next_state,
    input                               accesses_memory,
    input      [`SPARC_PACKET_BITS-1:0] next_packet,
    input      [15:0]                   next_load,
    input                               sleep,
    input                               wake,
    input                               acknowledge,
    output                              ready,
    output reg [`SPARC_STATE_BITS-1:0]  state,
    output reg                          request,
    output reg [`SPARC_PACKET_BITS-1:0] packet,
    output reg [15:0]                   load        // what to do with the answer
);
  reg asleep;
  // A wake-up is kept until the next sleep, so that one sent just before it is not lost.
  reg woken;

  assign ready = !request && !asleep;

  always @(posedge clk)
    if (reset) begin
      state <= `SPARC_RESET_STATE;
      packet <= {`SPARC_PACKET_BITS{1'b0}};
      {request, load, asleep, woken} <= 19'd0;
    end else begin
      if (executed) state <= next_state;
      if (executed && accesses_memory) {request, packet, load} <= {1'b1, next_packet, next_load};
      else if (acknowledge) request <= 1'b0;
      asleep <= (executed && sleep) || (asleep && !woken);
      woken <= wake || (woken && !asleep);
    end
endmodule
