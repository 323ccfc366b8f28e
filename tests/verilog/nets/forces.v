// Forces on nets and registers inside one of two like instances.
module stage(input clk, input [3:0] d, output reg [3:0] q, output [3:0] inverse);
  wire [3:0] next = d + 1;
  assign inverse = ~next;
  always @(posedge clk) q <= next;
endmodule

module tb;
  reg clk = 0;
  reg [3:0] d = 2, other = 9;
  wire [3:0] q0, q1, i0, i1;
  stage s0(clk, d, q0, i0), s1(clk, d, q1, i1);
  task step;
    begin
      #1 clk = 1;
      #1 clk = 0;
      $display("%h %h %h %h %h", q0, i0, q1, i1, s0.next);
    end
  endtask
  initial begin
    step;
    force s0.next = other; step;
    other = 12; d = 5; step;
    release s0.next;
    force i1[2:1] = 2'b1z; step;
    release i1[2:1];
    force s1.q = 0; step;
    release s1.q; step;
    s0.q = 1;
    #1 $display("%h", q0);
  end
endmodule
