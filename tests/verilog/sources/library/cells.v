module from_file(output [3:0] y);
  assign y = 9;
endmodule

module never_used;
  initial $display("a library module is no top module");
endmodule
