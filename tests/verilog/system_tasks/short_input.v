module short_input;
  integer file, number;
  reg [639:0] reason;
  initial begin
    file = $fopen("short.bin", "w+");
    $fwrite(file, "ab");
    number = $rewind(file);
    $display("%0d", $fscanf(file, "%u", number));
    $fclose(file);
    $display("%0d", $ferror(0, reason) != 0);
  end
endmodule
