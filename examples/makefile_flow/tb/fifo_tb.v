// Pushes and pops at random, and checks that the words come out as they went in. Takes +seed=N.
`include "fifo.vh"
module fifo_tb;
  localparam CYCLES = 2000;
  reg clk = 0, rst = 1, push = 0, pop = 0;
  reg [`WIDTH-1:0] in = 0, sent[0:CYCLES-1];
  wire [`WIDTH-1:0] out;
  wire empty, full;
  integer seed, pushed = 0, popped = 0;

  fifo dut (.clk(clk), .rst(rst), .push(push), .pop(pop), .in(in), .out(out), .empty(empty), .full(full));

  always #5 clk = !clk;

  initial begin
    if (!$value$plusargs("seed=%d", seed)) seed = 1;
    @(negedge clk) rst = 0;
    repeat (CYCLES) begin
      {push, pop, in} = $random(seed);
      if (empty !== (pushed == popped) || full !== (pushed - popped == 8)) $fatal(1, "wrong flags");
      if (pop && !empty && out !== sent[popped]) $fatal(1, "word %0d is %h, not %h", popped, out, sent[popped]);
      if (push && !full) sent[pushed] = in;
      pushed = pushed + (push && !full);
      popped = popped + (pop && !empty);
      @(negedge clk);
    end
    $display("%0d words went through", popped);
    $finish(0);
  end
endmodule
