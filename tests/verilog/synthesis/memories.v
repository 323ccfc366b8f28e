// Byte enables, a blocking write read back at once, a wide memory, and arrays that are no memories.
module arrays(input clk, input [1:0] lanes, input [2:0] address, input [15:0] d);
  reg [15:0] bytes [0:5];
  reg [15:0] at_once [0:5];
  reg [79:0] wide [0:5];
  reg [3:0] pipe [0:2];
  reg [3:0] nibbles [0:3];
  reg [15:0] read_back;
  integer i;

  always @(posedge clk) begin
    for (i = 0; i < 2; i = i + 1) if (lanes[i]) bytes[address][8*i +: 8] <= d[8*i +: 8];
    at_once[address] = d;
    read_back <= at_once[address ^ lanes[0]];
    wide[address][71:56] <= d;
  end
  always @(posedge clk) begin
    pipe[0] <= d;
    for (i = 1; i < 3; i = i + 1) pipe[i] <= pipe[i - 1];
  end
  always @* begin : rearrange
    integer k;
    for (k = 0; k < 4; k = k + 1) nibbles[k] = d[4*k +: 4];
    nibbles[address] = 0;
  end
endmodule

module tb;
  reg clk = 0;
  reg [1:0] lanes;
  reg [2:0] address;
  reg [15:0] d;
  arrays dut(clk, lanes, address, d);
  task cycle(input [1:0] l, input [2:0] a, input [15:0] value);
    begin
      #1 {lanes, address, d} = {l, a, value};
      #1 clk = 1;
      #1 clk = 0;
      $display("%h %h %h %h %h", dut.bytes[1], dut.read_back, dut.wide[1], dut.pipe[2], dut.nibbles[lanes]);
    end
  endtask
  initial begin
    cycle(2'b01, 1, 16'h1234);
    cycle(2'b10, 1, 16'h5678);
    cycle(2'b11, 0, 16'h9abc);
    cycle(2'b10, 7, 16'hdef0);
    cycle(2'b11, 3'b00x, 16'h1111);
    cycle(2'bx1, 1, 16'h2222);
  end
endmodule
