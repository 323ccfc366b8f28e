// A trireg keeps its last value as a medium charge (IEEE 1364 clause 4.6.3; Icarus has no trireg).
module tb;
  reg value = 1'bz;
  trireg node;
  assign node = value;
  initial begin
    #1 $display("%b", node);
    value = 1; #1 $display("%v", node);
    value = 1'bz; #1 $display("%v", node);
    value = 0; #1 value = 1'bz; #1 $display("%v", node);
  end
endmodule
