// Races that the order of processes decides, for a checkpoint to fall into. Takes +cycles=N.
module accumulator (input clk, input rst_n, input [7:0] in, output reg [7:0] sum, output reg high);
  reg [7:0] next, step = 0;
  always @* begin
    next = sum;
    if (in[0]) next = sum + in;
  end
  always @*
    if (next[7]) high = 1;
    else high = 0;
  always @(posedge clk) step = in ^ 8'h5a;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) sum <= 0;
    else sum <= next ^ in ^ step;
endmodule

module tb;
  reg clk = 0, rst_n = 1;
  reg [7:0] noise = 0, late = 0;
  wire [7:0] sum;
  wire high;
  integer seed = 7, cycles;
  accumulator dut (clk, rst_n, noise, sum, high);
  always #5 clk = ~clk;
  task show;
    $strobe("%0t %h %b %h", $time, sum, high, late);
  endtask
  initial begin
    if (!$value$plusargs("cycles=%d", cycles)) cycles = 20;
    #1 rst_n = 0;
    #1 rst_n = 1;
    repeat (cycles) begin
      @(posedge clk) noise = $random(seed);
      late <= repeat (3) @(negedge clk) noise;
      show;
    end
    #1 $finish;
  end
endmodule
