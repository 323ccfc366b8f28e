// Sends +cycles=N random bits (default 300) from +seed=N through the channel and checks each decoded bit.
module viterbi_tb;
  parameter K = 7;
  parameter DEPTH = 64;
  // Long enough for the deepest logic at one tick per gate.
  localparam HALF_PERIOD = 100;
  localparam LATENCY = K + DEPTH + 2;

  reg clk = 1'b0, reset = 1'b1, message = 1'b0;
  reg [31:0] seed, random, signature = 32'd0;
  reg [LATENCY-1:0] sent = {LATENCY{1'b0}};
  wire decoded;
  wire [1:0] flipped;
  wire [7:0] metric_sample;
  integer cycles, cycle, channel_errors = 0;

  viterbi #(.K(K), .DEPTH(DEPTH)) dut (
      .clk(clk), .reset(reset), .seed(seed), .message(message), .decoded(decoded), .flipped(flipped),
      .metric_sample(metric_sample));

  task tick;
    begin
      #HALF_PERIOD clk = 1'b1;
      #HALF_PERIOD clk = 1'b0;
    end
  endtask

  initial begin
    if (!$value$plusargs("cycles=%d", cycles)) cycles = 300;
    if (!$value$plusargs("seed=%d", seed)) seed = 32'd1;
    random = seed;
    tick;
    reset = 1'b0;
    for (cycle = 0; cycle < cycles; cycle = cycle + 1) begin
      random = random * 32'd1664525 + 32'd1013904223;
      message = random[31];
      sent = {sent[LATENCY-2:0], message};
      tick;
      if (cycle >= LATENCY - 1 && decoded !== sent[LATENCY-1]) $fatal(1, "wrong bit in cycle %0d", cycle);
      channel_errors = channel_errors + {31'd0, flipped[0]} + {31'd0, flipped[1]};
      signature = signature * 32'd33 + {24'd0, metric_sample};
    end
    $display("cycle %0d signature %h channel errors %0d", cycles, signature, channel_errors);
    if (cycles >= LATENCY) $display("PASSED");
    $finish(0);
  end
endmodule
