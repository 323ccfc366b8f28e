// A default that a block then overrides is a pulse, which event controls and $monitor see.
module source(input clock, input [1:0] mode, output reg valid, busy, output reg [3:0] count, code);
  reg [3:0] second, third, fourth;
  initial count = 0;
  always @(posedge clock) begin
    valid <= 0;
    count <= count + 1;
    second <= count; third <= second; fourth <= third;
    if (mode[0]) valid <= 1;
  end
  always @* begin
    busy = 0;
    if (mode != 0) busy = 1;
  end
  always @(count) begin
    code = 0;
    if (count > 4) code = 9;
  end
endmodule

module edge_counter(input clock, output reg [3:0] edges);
  initial edges = 0;
  always @(posedge clock) edges <= edges + 1;
endmodule

module pulses_from_cells;
  reg clock = 0;
  reg [1:0] mode;
  wire valid, busy;
  wire [3:0] count, code, valid_edges, busy_edges;
  source dut(clock, mode, valid, busy, count, code);
  edge_counter of_valid(valid, valid_edges), of_busy(busy, busy_edges);

  always @(posedge valid) $display("%0t valid %0d", $time, dut.fourth);
  initial begin
    #1 $monitor("%0t code %0d", $time, code);
    for (mode = 0; count < 8; mode = mode + count[0]) begin
      #1 clock = 1;
      #1 clock = 0;
    end
    #1 $display("%0d %0d", valid_edges, busy_edges);
  end
endmodule
