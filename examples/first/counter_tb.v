`timescale 1ns / 1ns
module counter_tb;
  reg clk = 0, rst_n = 0;
  wire [3:0] tens, ones;
  integer cycle;

  counter dut (.clk(clk), .rst_n(rst_n), .enable(1'b1), .tens(tens), .ones(ones));

  always #5 clk = !clk;

  initial begin
    @(negedge clk) rst_n = 1;
    for (cycle = 1; cycle <= 125; cycle = cycle + 1) begin
      @(negedge clk);
      if (10 * tens + ones !== cycle % 100) $fatal(1, "wrong count in cycle %0d", cycle);
      if (cycle % 25 == 0) $display("%4d ns: %0d%0d", $time, tens, ones);
    end
    $display("PASSED");
    $finish(0);
  end
endmodule
