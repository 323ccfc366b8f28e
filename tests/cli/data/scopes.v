// Every kind of scope and signal that a dump shows. DUMP is the call that starts it.
`timescale 1ns / 100ps
module leaf (input a, output [0:3] y);
  wire \odd.name[1] = ~a;
  wire [5:5] five = a;
  assign y = {a, \odd.name[1] , five, 1'bz};
endmodule

module branch (input clk, input a, output reg [99:0] wide);
  wire [3:0] y;
  leaf inner (a, y);
  initial wide = 1;
  always @(posedge clk) wide <= {wide[69:0], wide[99:70]} ^ {y[3:1], 62'd0};
endmodule

module tb;
  reg clk = 0, a = 0;
  reg signed [7:0] partly;
  integer count = 0;
  real level = 1.5;
  time stamp;
  wire [99:0] wide;
  wire slow;
  not #(1.5, 0.5) (slow, a);
  branch u (clk, a, wide);
  leaf row[1:0] (slow, );
  genvar g;
  for (g = 0; g < 2; g = g + 1) begin : lanes
    wire tap = wide[30*g] | a;
  end
  task bump;
    reg [3:0] by;
    begin
      by = count;
      count = count + by + 1;
    end
  endtask
  always #2 clk = !clk;
  initial begin : main
    reg local_flag;
    #1 `DUMP;
    #2 a = 1;
    bump;
    partly = 8'b00x1;
    level = 2e20;
    #4 $dumpoff;
    #2 a = 0;
    stamp = $time;
    #2 $dumpon;
    #2 partly = 8'bxxz1;
    local_flag = 1;
    #2 $dumpall;
    a = 1'bx;
    #2 a = 0;
    partly = -3;
    #4 $finish(0);
  end
endmodule
