// A net's first value wakes a block once, and blocks on one clock wake from the outer instance inwards.
module counter(input clk, reset, output reg [1:0] count = 0);
  always @(posedge clk) count <= count + 1;
endmodule

module watcher(input clk, reset);
  always @(negedge clk or posedge reset) if ($time > 0) $display("inner");
endmodule

module first_changes;
  reg clk = 0, reset = 0;
  reg [1:0] step = 0;
  wire [1:0] count;
  counter counting(clk, reset, count);
  watcher watching(clk, reset);
  always @(count) $display("%0d: count %0d", $time, count);
  always @(negedge clk) if ($time > 0) $display("outer");
  always @(step) if ($time > 0) $display("first");
  always @(step) if ($time > 0) $display("second");
  initial begin
    #1 clk = 1;
    #1 clk = 0;
    #1 step = 1;
  end
endmodule
