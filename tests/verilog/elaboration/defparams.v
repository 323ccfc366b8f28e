// Downward, through generate blocks and arrays, and from another top module, where one creates the target of the next.
module leaf;
  parameter ID = 0, AT = 1;
  initial #AT $display("%m %0d", ID);
endmodule

module branch;
  parameter COUNT = 1, BASE = 0;
  genvar i;
  for (i = 0; i < COUNT; i = i + 1) begin : lane
    leaf #(.ID(1)) item();
    defparam item.AT = BASE + i;
  end
endmodule

module tb;
  branch #(1, 10) first();
  branch #(1, 20) second();
  leaf pair[1:0]();
  defparam first.lane[0].item.ID = 5, pair[1].AT = 2, pair[1].ID = 7;
endmodule

module annotate;
  defparam tb.second.lane[1].item.ID = 9;
  defparam tb.second.COUNT = 2;
endmodule
