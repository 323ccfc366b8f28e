// Eight generators, of which only the first four are running. Takes +cycles=N.
module generator #(parameter [63:0] SEED = 1) (input clk, running, output reg [63:0] state = SEED);
  wire [63:0] a = state ^ state << 13, b = a ^ a >> 7;
  always @(posedge clk) if (running) state <= (b ^ b << 17) + state;
endmodule

module tb;
  reg clk = 0;
  reg [7:0] running = 8'h0f;
  wire [511:0] states;
  integer cycle, cycles;
  genvar i;
  for (i = 0; i < 8; i = i + 1) begin : lanes
    generator #(i + 1) lane (clk, running[i], states[64*i+:64]);
  end
  initial begin
    if (!$value$plusargs("cycles=%d", cycles)) cycles = 1000;
    for (cycle = 1; cycle <= cycles; cycle = cycle + 1) begin
      #200 clk = 1;
      #200 clk = 0;
      if (cycle % 1000 == 0) $display("%h", states);
    end
    $finish(0);
  end
endmodule
