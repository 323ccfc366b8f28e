package bus;
  localparam int WIDTH = 4;
  typedef enum logic [1:0] {IDLE, BUSY = 2, DONE} state_t;
  typedef struct packed {
    state_t state;
    logic signed [WIDTH-1:0] offset;
    logic [1:0][2:0] lanes;
  } request_t;
  function automatic int doubled(int n);
    return 2 * n;
  endfunction
endpackage

module tb;
  import bus::*;
  function int counted(int n);
    static int total = 1;
    total += n;
    return total;
  endfunction
  localparam FIRST = counted(2), SECOND = counted(3);
  localparam int SIX = doubled(3);
  request_t request;
  state_t state;
  bit [3:0] two_state;
  int counts[3];
  byte small_number = -1;
  logic [69:0] ones = '1;
  initial begin
    request = '0;
    request.state = BUSY;
    request.offset = -2;
    request.lanes[1] = 3'd5;
    $display("%b %0d %0d %0d", request, $bits(request), SIX, bus::WIDTH);
    $display("%0d %0d", FIRST, SECOND);
    two_state = 4'b1xz1;
    $display("%b %0d %0d %h", two_state, counts[1], small_number, ones);
    state = state.first();
    repeat (state.num()) begin
      $display("%0d", state);
      state = state.next();
    end
    foreach (counts[i]) counts[i] = i * 3;
    for (int i = 0; i < 3; i++) $display("%0d ", counts[i], $size(counts), $left(ones));
    $display("%0d %b", counts[2], 3'(counts[2] + 2));
  end
endmodule
