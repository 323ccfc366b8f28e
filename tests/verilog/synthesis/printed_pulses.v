// `always @*` that prints on each run sees the pulses of a block that could be cells.
module tb;
  reg choose;
  reg [3:0] data, value;
  always @* begin
    value = 0;
    if (choose) value = data;
  end
  always @* $display("%0t %0d", $time, value);
  initial begin
    #1 choose = 1;
    data = 3;
    #1 choose = 0;
    choose = 1;
  end
endmodule
