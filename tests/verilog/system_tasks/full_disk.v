// exit: 3
module full_disk;
  integer file;
  initial begin
    file = $fopen("/dev/full", "w");
    $fdisplay(file, "this does not fit");
  end
endmodule
