// A state machine that loads words into a memory, sorts them by insertion, and streams them out.
module sorter #(parameter COUNT = 16) (
    input             clk, reset, in_valid,
    input      [15:0] in,
    output reg        out_valid,
    output reg [15:0] out
);
  localparam LOAD = 0, TAKE = 1, INSERT = 2, EMIT = 3, DONE = 4;

  reg [15:0] words [0:COUNT-1];
  reg [15:0] key;
  reg [2:0]  state;
  reg [$clog2(COUNT):0] next, hole;

  always @(posedge clk) begin
    out_valid <= 0;
    if (reset) begin
      state <= LOAD;
      next <= 0;
    end else case (state)
      LOAD: if (in_valid) begin
        words[next] <= in;
        next <= next == COUNT - 1 ? 1 : next + 1;
        if (next == COUNT - 1) state <= TAKE;
      end
      TAKE: if (next == COUNT) begin
        next <= 0;
        state <= EMIT;
      end else begin
        key <= words[next];
        hole <= next;
        state <= INSERT;
      end
      INSERT: if (hole != 0 && words[hole - 1] > key) begin
        words[hole] <= words[hole - 1];
        hole <= hole - 1;
      end else begin
        words[hole] <= key;
        next <= next + 1;
        state <= TAKE;
      end
      EMIT: begin
        {out_valid, out} <= {1'b1, words[next]};
        next <= next + 1;
        if (next == COUNT - 1) state <= DONE;
      end
    endcase
  end
endmodule

module sorter_tb;
  reg         clk = 0, reset = 1, in_valid = 0;
  reg  [15:0] in, last = 0;
  wire [15:0] out;
  wire        out_valid;
  integer     seed = 3;

  sorter dut(clk, reset, in_valid, in, out_valid, out);

  always #5 clk = !clk;

  initial begin
    @(negedge clk) {reset, in_valid} = 2'b01;
    repeat (16) begin
      in = $random(seed);
      @(negedge clk);
    end
    in_valid = 0;
    wait (out_valid) repeat (16) @(negedge clk) begin
      $display("%0t: %0d", $time, out);
      if ((out >= last) !== 1) $fatal(1, "out of order");
      last = out;
    end
    $display("PASSED");
    $finish(0);
  end
endmodule
