// args: --delay unit
// With a delay on every gate, an asynchronous reset still wins at its own edge.
module counter(input clk, rst_n, output reg [3:0] n);
  always @(posedge clk or negedge rst_n) if (!rst_n) n <= 5; else n <= n + 3;
endmodule

module tb;
  reg clk = 0, rst_n = 1;
  wire [3:0] n;
  counter dut(clk, rst_n, n);
  initial repeat (2) begin
    #50 rst_n = 0;
    #50 $display(n);
    rst_n = 1;
    #50 clk = 1;
    #50 clk = 0;
    $display(n);
  end
endmodule
