// Prints inside a clocked block see the values from before the edge, whether or not the block is split.
module counters(input clk, reset);
  reg [3:0] up, down, doubled, twice, sum;
  always @(posedge clk)
    if (reset) begin
      up <= 0;
      down <= 9;
    end else begin : counting
      case (up)
        1: $display("%m: one, with %0d", down);
        2: down <= 0;
        default: begin
          down <= down - 1;
          if (down == 0) $display("%m: wrapping at %0d", up);
        end
      endcase
      up <= up + 1;
    end
  always @(negedge clk) if (!reset) begin
    twice = up;
    twice = twice + up;
    $display("twice %0d", twice);
    doubled <= twice;
    sum <= doubled + twice;
  end
endmodule

module tb;
  reg clk = 0, reset = 1;
  counters dut(clk, reset);
  initial repeat (6) begin
    #1 clk = 1;
    #1 reset = 0;
    #1 clk = 0;
  end
endmodule
