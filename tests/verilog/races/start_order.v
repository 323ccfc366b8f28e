// Generate blocks start first, then instances, then the module's own processes. Nested blocks come last.
module leaf;
  initial $display("%m");
endmodule

module tb;
  initial $display("tb");
  leaf plain ();
  genvar i;
  for (i = 0; i < 2; i = i + 1) begin : lane
    if (1) begin : nested
      initial $display("%m");
    end
    initial $display("%m");
    leaf inner ();
  end
endmodule
