// A FIFO with an asynchronous reset, and a testbench that pushes and pops at random and checks the order.
module fifo #(parameter WIDTH = 8, ADDRESS_BITS = 3) (
    input              clk, rst_n, push, pop,
    input  [WIDTH-1:0] in,
    output [WIDTH-1:0] out,
    output             empty, full
);
  reg [WIDTH-1:0] words [0:(1 << ADDRESS_BITS) - 1];
  reg [ADDRESS_BITS:0] head, tail;  // One more bit than an address tells full from empty.

  assign empty = head == tail;
  assign full  = head == (tail ^ 1 << ADDRESS_BITS);
  assign out   = words[head[ADDRESS_BITS-1:0]];

  always @(posedge clk)
    if (push && !full) words[tail[ADDRESS_BITS-1:0]] <= in;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      head <= 0;
      tail <= 0;
    end else begin
      if (push && !full) tail <= tail + 1;
      if (pop && !empty) head <= head + 1;
    end
endmodule

module fifo_tb;
  reg        clk = 0, rst_n = 1, push = 0, pop = 0;
  reg  [7:0] in = 0, expected = 0;
  wire [7:0] out;
  wire       empty, full;
  integer    seed = 7, cycle, pushed = 0, times_full = 0, times_empty = 0;

  fifo dut(clk, rst_n, push, pop, in, out, empty, full);

  initial begin
    #1 $display("before reset: empty=%b full=%b", empty, full);
    rst_n = 0;
    #1 $display("in reset:     empty=%b full=%b", empty, full);
    rst_n = 1;
    for (cycle = 0; cycle < 1000; cycle = cycle + 1) begin
      {push, pop} = $random(seed);
      in = pushed;
      #4;
      if (pop && !empty) begin
        if (out !== expected) $fatal(1, "popped %0d, not %0d", out, expected);
        expected = expected + 1;
      end
      if (push && !full) pushed = pushed + 1;
      times_full = times_full + full;
      times_empty = times_empty + empty;
      #1 clk = 1;
      #5 clk = 0;
    end
    $display("pushed %0d words; full in %0d cycles, empty in %0d", pushed, times_full, times_empty);
    $display("PASSED");
  end
endmodule
