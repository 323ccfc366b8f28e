// A first-in, first-out queue of 2 ** DEPTH_BITS words.
`include "fifo.vh"
module fifo #(
    parameter DEPTH_BITS = 3
) (
    input               clk,
    input               rst,
    input               push,
    input               pop,
    input  [`WIDTH-1:0] in,
    output [`WIDTH-1:0] out,
    output              empty,
    output              full
);
  reg [`WIDTH-1:0] words[0:(1 << DEPTH_BITS) - 1];
  reg [DEPTH_BITS:0] head, tail;

  assign out = words[head[DEPTH_BITS-1:0]];
  assign empty = head == tail;
  assign full = (head ^ tail) == 1 << DEPTH_BITS;

  always @(posedge clk)
    if (rst) begin
      head <= 0;
      tail <= 0;
    end else begin
      if (push && !full) begin
        words[tail[DEPTH_BITS-1:0]] <= in;
        tail <= tail + 1;
      end
      if (pop && !empty) head <= head + 1;
    end
endmodule
