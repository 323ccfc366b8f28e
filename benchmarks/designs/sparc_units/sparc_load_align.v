// Takes a byte, halfword or word out of a big-endian word and extends it.
`include "sparc.vh"

module sparc_load_align (
    input      [4:0]  format,   // {signed, size, offset}
    input      [31:0] word,
    output reg [31:0] value
);
  wire [15:0] half = format[1] ? word[15:0] : word[31:16];
  wire [7:0] octet = format[0] ? half[7:0] : half[15:8];

  always @*
    case (format[3:2])
      `SPARC_SIZE_BYTE: value = {{24{format[4] && octet[7]}}, octet};
      `SPARC_SIZE_HALF: value = {{16{format[4] && half[15]}}, half};
      default:          value = word;
    endcase
endmodule
