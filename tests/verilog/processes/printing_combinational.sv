module printing_combinational;
  logic [1:0] value;
  always_comb $display("%0d: %b", $time, value);
  initial begin
    value = 0;
    #0 $display("after #0");
    #1 value = 1;
  end
endmodule
