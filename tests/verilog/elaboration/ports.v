// Port expressions, widths that differ, arrays of instances and implicit nets.
module swap(.in({high, low}), out[2:1], , sign);
  input high, low;
  output [3:0] out;
  output signed [1:0] sign;
  assign out = {1'b0, low, high, 1'b0}, sign = -1;
endmodule

module pass(input [1:0] a, input enable, output [1:0] y);
  assign y = enable ? a : 2'b00;
endmodule

module tb;
  reg [5:0] data = 6'b10_01_11;
  wire [1:0] swapped;
  wire [3:0] extended, padded;
  wire [5:0] shared_out;
  wire [2:0] inverted;
  swap s(data[3:2], swapped, , extended);
  pass narrow(data, 1'b1, implicit), wide(.a(1'b1), .enable(implicit), .y(padded));
  pass many[0:2](data, 3'b101, {shared_out[0], shared_out[5:1]});
  not gates[2:0](inverted, data[4:2]);
  initial #1 $display("%b %b %b %b %b %b", swapped, extended, implicit, padded, shared_out, inverted);
endmodule
