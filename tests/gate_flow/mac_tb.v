// Prints the total once a cycle, or with +trace whenever it changes. -DSDF=... annotates the design.
`timescale 1ns/10ps
module mac_tb;
  reg clk = 0, reset_n = 0, clear = 0;
  reg [7:0] a = 0, b = 0;
  reg [31:0] random = 1;
  wire [19:0] total;
  real half_period;
  integer cycles;
  mac dut(.clk(clk), .reset_n(reset_n), .clear(clear), .a(a), .b(b), .total(total));
`ifdef SDF
  initial $sdf_annotate(`SDF, dut);
`endif
  initial begin
    if (!$value$plusargs("half_period=%f", half_period)) half_period = 10;
    if (!$value$plusargs("cycles=%d", cycles)) cycles = 60;
    #20 reset_n = 1;
    if ($test$plusargs("trace")) $monitor("%t %h", $realtime, total);
    repeat (cycles) begin
      random = random * 1664525 + 1013904223;
      {a, b} = random[31:16];
      clear = random[15:12] == 0;
      #half_period clk = 1;
      #half_period clk = 0;
      $display("total %h", total);
    end
  end
endmodule
