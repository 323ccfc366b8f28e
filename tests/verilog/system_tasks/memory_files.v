module memory_files;
  reg [7:0] bytes[0:7], descending[7:4];
  reg [69:0] wide[0:1];
  reg [7:0] address = 0;
  wire [7:0] seen_by_cells = bytes[address];
  integer file, i;
  initial begin
    file = $fopen("in.hex", "w");
    $fwrite(file, "// comment\n@2 aa /* two\nlines */ b_b\nxz @7 5");
    $fclose(file);
    $readmemh("in.hex", bytes);
    for (i = 0; i < 8; i = i + 1) $write("%h ", bytes[i]);
    address = 3;
    #1 $display(seen_by_cells);
    $writememb("out.bin", bytes, 2, 5);
    $readmemb("out.bin", descending, 7, 4);
    $display("%h %h %h %h", descending[4], descending[5], descending[6], descending[7]);
    wide[0] = {6'h2a, 64'h0123456789abcdef};
    wide[1] = 1;
    $writememh("out.hex", wide);
    $readmemh("out.hex", wide, 1, 0);
    $display("%h %h", wide[0], wide[1]);
  end
endmodule
