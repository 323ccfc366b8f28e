// Synchronous RAM with byte enables that answers with the word as it was. `signature` folds in every access,
// so that runs cut short can be compared.
`include "sparc.vh"

module sparc_ram #(
    parameter ADDRESS_BITS = 12,
    parameter BANK_BITS = 0   // low bits of the word address that choose among banks
) (
    input                          clk, reset,
    input                          enable,
    input [`SPARC_PACKET_BITS-1:0] packet,
    output reg [31:0]              answer,
    output reg [31:0]              signature
);
  reg [31:0] words[0:(1 << ADDRESS_BITS) - 1];
  integer i;
  initial for (i = 0; i < 1 << ADDRESS_BITS; i = i + 1) words[i] = 32'd0;

  wire [29:0]             word = packet[`SPARC_WORD];
  wire [3:0]              bytes = packet[`SPARC_BYTES];
  wire [31:0]             data = packet[`SPARC_DATA];
  wire [ADDRESS_BITS-1:0] address = word[BANK_BITS+:ADDRESS_BITS];

  always @(posedge clk)
    if (reset) begin
      answer <= 32'd0;
      signature <= 32'd0;
    end else if (enable) begin
      answer <= words[address];
      if (bytes[0]) words[address][7:0] <= data[7:0];
      if (bytes[1]) words[address][15:8] <= data[15:8];
      if (bytes[2]) words[address][23:16] <= data[23:16];
      if (bytes[3]) words[address][31:24] <= data[31:24];
      signature <= {signature[26:0], signature[31:27]} + (answer ^ {2'd0, word});
    end
endmodule
