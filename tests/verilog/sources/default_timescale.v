// args: +timescale+1us/1ns
`timescale 1ns / 1ps
`resetall
module default_timescale;
  initial $printtimescale;
endmodule
