// `<= @(event)` updates within the event, so flip-flops on that edge take the new value.
module flop (input clk, input [3:0] d, output reg [3:0] q);
  always @(posedge clk) q <= d;
endmodule

module tb;
  reg clk = 0;
  reg [3:0] d = 0, x = 0;
  wire [3:0] q;
  event go;
  flop dut (clk, d, q);
  task automatic fire(input [3:0] own);
    begin
      ->go;
      $display("own %0d, x %0d", own, x);
    end
  endtask
  initial begin
    x <= repeat (0) @(posedge clk) 6;
    $display("x %0d", x);
    #1 x <= @go 7;
    fire(9);
    d <= @(posedge clk) 3;
    d <= repeat (2) @(posedge clk) 4;
    d <= repeat (2) @(posedge clk) 5;
    repeat (3) begin
      #1 clk = 1;
      #1 clk = 0;
      $display("d %0d, q %0d", d, q);
    end
  end
endmodule
