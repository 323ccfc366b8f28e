// A call that cannot do its job is named on standard error, and the run goes on.
module warnings;
  reg [7:0] two[0:1], nine[0:8];
  integer file, number;
  initial begin
    file = $fopen("three.hex", "w");
    $fwrite(file, "1 2 3");
    $fclose(file);
    $fdisplay(file, "closed");
    $readmemh("three.hex", two);
    $readmemh("three.hex", nine);
    $readmemb("three.hex", nine);
    $readmemh("three.hex", two, 5);
    $readmemh("absent.hex", two);
    number = $sscanf("1 2", "%d %d", file);
    $display("%h %h %d", two[1], nine[2]);
  end
endmodule
