// Several updates by one statement may be outstanding, each with its own value, index and count.
module intra_assignment;
  reg clock = 0;
  reg [7:0] value, line[0:3], late;
  integer i;
  initial repeat (16) #5 clock = ~clock;
  initial begin
    for (i = 0; i < 4; i = i + 1) line[i] <= repeat (4 - i) @(posedge clock) 8'h10 + i;
    value = 1;
    late <= @(negedge clock) value;
    value = 2;
    value = repeat (2) @(posedge clock) value + 1;
    late <= repeat (0) @(posedge clock) 9;
  end
  initial #1 $monitor("%0t %h %h %h %h %h %h", $time, line[0], line[1], line[2], line[3], value, late);
endmodule
