// A case that handles no value warns as often as in Icarus, from logic and from a testbench.
module selector(input logic clk, input logic [1:0] mode, input logic [3:0] data, output logic [3:0] now, later);
  always_comb begin
    now = 0;
    unique case (mode)
      0: now = data;
      1: now = ~data;
      2: now = 1;
    endcase
  end
  always_ff @(posedge clk)
    priority casez (mode)
      2'b0?: later <= data;
      2'b10: later <= 0;
    endcase
endmodule

module lanes(input logic [1:0] mode, output logic [1:0] ready);
  integer lane;
  always @(mode)
    for (lane = 0; lane < 2; lane++)
      unique case (mode)
        0: ready[lane] = 0;
        1, 2: ready[lane] = 1;
      endcase
endmodule

module qualifiers;
  logic clk = 0;
  logic [1:0] mode, lane_mode, ready;
  logic [3:0] data, now, later;
  selector choose(.*);
  lanes each(lane_mode, ready);
  initial begin
    data = 1;
    #1 mode = 0;
    #1 clk = 1;
    #1 mode = 3;
    #1 data = 2;
    #1 clk = 0;
    #1 clk = 1;
    #1 mode = 1;
    #1 lane_mode = 3;
    #1 lane_mode = 1;
    #1 unique case (mode)
      0: $display("zero");
    endcase
    $display("%0d %0d %b", now, later, ready);
  end
endmodule
