// Where a register lies in the file: eight overlapping windows of sixteen, then the globals.
module sparc_window_index (
    input  [4:0] number,
    input  [2:0] window,
    output [7:0] index
);
  wire [3:0] group = {window, 1'b0} + {2'd0, number[4:3]} - 4'd1;
  assign index = {number[4:3] == 2'd0 ? 5'b10000 : {1'b0, group}, number[2:0]};
endmodule
