// args: unit.vhd support/steps.vhd
// The expected output is that of GHDL's simulator on unit.vhd under the same inputs.
module mixed;
  reg clk = 0, rst = 0;
  reg [2:0] select = 0;
  reg signed [7:0] a = -23, b = 5;
  wire signed [7:0] result;
  wire [3:0] count;
  wire [39:0] wide;
  wire [1:0] pair;
  unit dut(.clk(clk), .rst(rst), .\input (select), .a(a), .b(b), .\output (result), .count(count), .wide(wide),
           .pair(pair));
  initial repeat (8) begin
    #1 $display("%0d %0d %h %b", result, count, wide, pair);
    clk = 1;
    #1 clk = 0;
    rst = select == 4;
    select = select + 1;
  end
endmodule
