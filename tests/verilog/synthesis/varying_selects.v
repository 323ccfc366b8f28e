// Reads and writes at positions that are unknown, negative or out of range, on vectors that hold z.
module selects(input signed [8:0] position, input [3:0] d);
  reg [7:0] narrow;
  reg [135:0] wide;
  always @* begin
    narrow = 8'bzz10_x1z0;
    narrow[position +: 4] = d;
    wide = {17{8'hz5}};
    wide[position +: 4] = d;
  end
  wire [5:0] read_narrow = narrow[position +: 6];
  wire [5:0] read_wide = wide[position +: 6];
  wire [135:0] shifted = wide >> position[7:0];
endmodule

module tb;
  reg signed [8:0] position;
  selects dut(position, 4'b1z01);
  task at(input [8:0] where);
    begin
      position = where;
      #1 $display("%b %b %b %h %h", dut.narrow, dut.read_narrow, dut.read_wide, dut.wide, dut.shifted);
    end
  endtask
  initial begin
    #1 at(0); at(6); at(62); at(134); at(200); at(-2); at(-9); at(9'b1x);
  end
endmodule
