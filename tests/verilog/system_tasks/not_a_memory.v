module not_a_memory;
  reg [7:0] vector;
  initial $readmemh("file.hex", vector);
endmodule
