// A variable that nothing assigns is a net on an inout port.
module pad(input enable, input [1:0] value, inout [1:0] pins, output [1:0] seen);
  assign pins = enable ? value : 2'bzz;
  assign seen = pins;
endmodule

module top;
  logic enable;
  logic [3:0] bus;
  logic [1:0] seen;
  pad low(enable, 2'b10, bus[1:0], seen);
  pad high(.enable(1'b1), .value(2'b01), .pins(bus[3:2]), .seen());
  initial begin
    enable = 0;
    #1 $display("%b %b", bus, seen);
    enable = 1;
    #1 $display("%b %b", bus, seen);
  end
endmodule
