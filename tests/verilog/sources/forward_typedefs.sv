// A type may be used between its forward declaration and its definition (IEEE 1800-2017, 6.18).
module needs_a_size #(parameter SIZE);
  initial $display("no top, for want of a value");
endmodule

module top;
  typedef struct pair_t;
  typedef enum state_t;
  typedef nibble_t;
  typedef nibble_t;
  pair_t pair = 8'h5a;
  state_t state;
  typedef struct packed {nibble_t high, low;} pair_t;
  typedef enum nibble_t {IDLE = 3, BUSY} state_t;
  typedef logic [3:0] nibble_t;
  initial begin
    state = BUSY;
    $display("%h %0d %0d %h", pair.high, state, $bits(state), {pair.low, state}[2 +: 4]);
  end
endmodule
