// A noisy channel for one code bit, with a three-bit soft decision: 0 is a sure 0 and 7 a sure 1.
// The noise is bell-shaped from -4 to 4, and carries one bit in 64 across the middle.
module viterbi_channel (
    input            clk, reset,
    input     [31:0] seed,   // not zero
    input            sent,
    output reg [2:0] received,
    output reg       flipped
);
  reg  [31:0] random;
  wire [31:0] mixed_once = random ^ (random << 13);
  wire [31:0] mixed_twice = mixed_once ^ (mixed_once >> 17);

  wire [3:0] noise_plus_4 = {2'd0, random[1:0]} + {2'd0, random[9:8]} + {3'd0, random[16]} + {3'd0, random[24]};
  wire [3:0] level_plus_4 = noise_plus_4 + (sent ? 4'd7 : 4'd0);
  wire [2:0] level = level_plus_4 < 4'd4 ? 3'd0 : level_plus_4 > 4'd11 ? 3'd7 : level_plus_4[2:0] - 3'd4;

  always @(posedge clk)
    if (reset) {random, received, flipped} <= {seed, 4'd0};
    else {random, received, flipped} <= {mixed_twice ^ (mixed_twice << 5), level, level[2] != sent};
endmodule
