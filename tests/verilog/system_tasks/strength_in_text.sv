module top;
  wire pulled;
  pullup (pulled);
  initial #1 $display("%s", $sformatf("%v", pulled));
endmodule
