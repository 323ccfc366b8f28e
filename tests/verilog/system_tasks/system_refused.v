module system_refused;
  integer status;
  initial status = $system("true");
endmodule
