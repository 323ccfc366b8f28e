// As in Icarus, `logic` is a type in Verilog too.
module inverter(input logic [3:0] a, output logic signed [3:0] y);
  always @* y = ~a;
endmodule

module logic_type;
  logic [3:0] a;
  wire signed [3:0] y;
  inverter u(a, y);
  initial begin
    #1 a = 2;
    #1 $display(y);
  end
endmodule
