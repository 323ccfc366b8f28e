// Places a value in the byte lanes of a big-endian word.
`include "sparc.vh"

module sparc_store_align (
    input      [1:0]  size, offset,
    input      [31:0] value,
    output reg [31:0] data,
    output reg [3:0]  bytes
);
  always @*
    case (size)
      `SPARC_SIZE_BYTE: {bytes, data} = {4'b1000 >> offset, {4{value[7:0]}}};
      `SPARC_SIZE_HALF: {bytes, data} = {4'b1100 >> offset, {2{value[15:0]}}};
      default:          {bytes, data} = {4'b1111, value};
    endcase
endmodule
