// An index of 32 bits or more counts as an integer, in processes and in logic.
module window(input [7:0] data, input [2:0] at, input [63:0] wide, output [3:0] near, output reg far);
  assign near = data[at - 2 +: 4];
  always @* far = data[wide];
endmodule

module top;
  reg [7:0] data = 8'b1011_0110;
  reg [0:7] rising = 8'b1011_0110;
  reg [3:-4] fraction = 8'b0101_1100;
  reg [7:0] around [-2:1];
  reg [7:0] words [0:3];
  reg [7:0] grid [0:1][0:1];
  reg [2:0] at;
  reg [31:0] word;
  reg [63:0] wide;
  reg [99:0] wider;
  wire [3:0] near;
  wire far;
  window window(data, at, wide, near, far);

  initial begin
    around[-1] = 8'h11;
    words[2] = 8'h22;
    grid[1][1] = 8'h33;
    #1 at = 1;
    word = -1;
    wide = 64'h5_0000_0002;
    wider = 100'h8_0000_0000_0000_0000_0000_0001;
    #1 $display("logic %b %b", near, far);
    $display("below zero %b %b %b %b", data[at - 2 +: 4], rising[word +: 4], fraction[at - 4], fraction[at - 2 -: 2]);
    $display("constant %b %b", data[32'hffff_ffff +: 4], data[64'h1_0000_0002]);
    $display("words %h %h %h %h", around[at - 2], around[word], words[wide], grid[wider][wider]);
    words[wide] = 8'h44;
    around[word] <= 8'h55;
    data[word +: 3] = 3'b011;
    #1 $display("written %h %h %b", words[2], around[-1], data);
    // From the standard: Icarus overlooks such a bit in some selects.
    wide[50] = 1'bx;
    words[wide] = 0;
    #1 $display("unknown above %b %b %h %h", far, data[wide], words[wide], words[2]);
  end
endmodule
