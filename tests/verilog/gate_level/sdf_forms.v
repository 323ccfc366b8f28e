// SDF as several tools write it. The times are worked out from IEEE 1497 and IEEE 1364 clause 16.
`timescale 1ns / 1ps
module xor_cell(input A, B, output Y);
  xor (Y, A, B);
  specify
    if (B == 1'b0) (A => Y) = 1;
    ifnone (A => Y) = 1;
    (B => Y) = 1;
  endspecify
endmodule

module flop_cell(input CK, D, RN, output reg Q);
  reg notifier;
  wire ck, d, rn;
  always @(posedge ck or negedge rn) Q <= rn ? d : 0;
  always @(notifier) $display("%0.3f violation", $realtime);
  specify
    (posedge CK => (Q +: D)) = 1;
    (negedge RN => (Q +: 1'b0)) = 1;
    $setuphold(posedge CK &&& RN, posedge D, 0, 0, notifier, , , ck, d);
    $setuphold(posedge CK &&& RN, negedge D, 0, 0, notifier, , , ck, d);
    $recrem(posedge RN, posedge CK, 0, 0, notifier, , , rn, ck);
    $width(negedge RN, 0, 0, notifier);
  endspecify
endmodule

module block(input [1:0] in, input clock, data, reset_n, output [1:0] y, output q);
  genvar i;
  for (i = 0; i < 1; i = i + 1) begin : lane
    xor_cell u(in[0], in[1], y[0]);
  end
  xor_cell \u/flat[1] (in[1], 1'b0, y[1]);
  flop_cell \q_reg[0] (clock, data, reset_n, q);
endmodule

module sdf_forms;
  reg [1:0] in = 0;
  reg clock = 0, data = 0, reset_n = 0;
  wire [1:0] y;
  wire q;
  block dut(in, clock, data, reset_n, y, q);
  initial begin
    $sdf_annotate("sdf_forms.sdf", dut, , , "MAXIMUM");
    #5 $monitor("%0.3f %b %b", $realtime, y, q);
    #5 in[0] = 1;
    #10 in[1] = 1;
    #10 in[0] = 0;
    #10 reset_n = 1;
    // The hold limit is negative: data that comes 0.05 early is for the next edge, and breaks nothing.
    #9.95 data = 1; #0.05 clock = 1; #5 clock = 0;
    #5 clock = 1; #5 clock = 0;
    #4.8 data = 0; #0.2 clock = 1; #5 clock = 0;
    #5 reset_n = 0; #0.5 reset_n = 1;
  end
endmodule
