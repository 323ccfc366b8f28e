module tb;
  reg [63:0] name = "flop.sdf";
  initial $sdf_annotate(name);
endmodule
