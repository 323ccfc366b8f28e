// $fopenw, $fopena, $fopenr and $deposit, which Icarus adds to the standard.
module tb;
  integer file;
  reg [15:0] line;
  initial begin
    file = $fopenw("modes.txt");
    $fwrite(file, "w");
    $fclose(file);
    file = $fopena("modes.txt");
    $fwrite(file, "a");
    $fclose(file);
    file = $fopenr("modes.txt");
    if ($fgets(line, file)) $display("%s", line);
    $deposit(line, 16'd7);
    $display("%0d", line);
  end
endmodule
