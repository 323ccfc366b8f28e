module tb;
  integer lag = 1;
  wire #lag late[0:1];
endmodule
