// A variable that leaves x only for a pulse wakes `always @*`, which then takes its `else` arm.
module decoder (input [3:0] value, output reg other);
  always @*
    if (value == 3) other = 0;
    else other = 1;
endmodule

module tb;
  reg clk, choose;
  reg [3:0] unknown, preset, by_testbench, by_default, by_copy, by_register;
  wire [4:0] woken;
  always @* begin
    by_default = 0;
    if (choose) by_default = unknown;
  end
  always @* begin
    by_copy = preset;
    if (choose) by_copy = unknown;
  end
  always @(posedge clk) begin
    by_register <= 0;
    by_register <= unknown;
  end
  decoder a (by_testbench, woken[0]);
  decoder b (by_default, woken[1]);
  decoder c (by_copy, woken[2]);
  decoder d (by_register, woken[3]);
  decoder e (unknown, woken[4]);
  initial begin
    #1 by_testbench = 0;
    by_testbench = 4'bx;
    #1 choose = 1;
    #1 preset = 2;
    #1 clk = 1;
  end
  initial $monitor("%0t %b", $time, woken);
endmodule
