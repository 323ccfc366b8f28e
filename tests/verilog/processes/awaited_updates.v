// Of two updates that wait for one event, the later statement's wins.
module awaited_updates;
  reg clk = 0;
  reg [3:0] value = 0;
  initial begin
    value <= @(posedge clk) 1;
    value <= @(posedge clk) 2;
    value[3] <= @(posedge clk) 1;
    #1 clk = 1;
    #1 $display("%b", value);
  end
endmodule
