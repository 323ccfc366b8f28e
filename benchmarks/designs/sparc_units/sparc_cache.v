// A direct-mapped cache of one-word lines. Stores pass it by and only update a word that it holds.
`include "sparc.vh"

module sparc_cache #(
    parameter INDEX_BITS = 8
) (
    input                           clk, reset,
    input                           read,
    input  [`SPARC_PACKET_BITS-1:0] access,   // any byte enables make it a store
    output                          hit,
    output [31:0]                   data,

    output reg                      request,
    output [`SPARC_PACKET_BITS-1:0] packet,
    input                           acknowledge,
    input  [31:0]                   answer
);
  localparam LINES = 1 << INDEX_BITS;

  reg [31:0]          words[0:LINES-1];
  reg [29:INDEX_BITS] tags[0:LINES-1];
  reg [LINES-1:0]     present;
  reg [29:0]          missing;
  integer i;
  initial
    for (i = 0; i < LINES; i = i + 1) begin
      words[i] = 32'd0;
      tags[i] = 0;
    end

  wire [29:0]           word = access[`SPARC_WORD];
  wire [3:0]            bytes = access[`SPARC_BYTES];
  wire [31:0]           mask = {{8{bytes[3]}}, {8{bytes[2]}}, {8{bytes[1]}}, {8{bytes[0]}}};
  wire [INDEX_BITS-1:0] line = word[INDEX_BITS-1:0], missing_line = missing[INDEX_BITS-1:0];

  assign hit = present[line] && tags[line] == word[29:INDEX_BITS];
  assign data = words[line];
  assign packet = {4'd0, missing, 32'd0};

  always @(posedge clk)
    if (reset) begin
      present <= {LINES{1'b0}};
      request <= 1'b0;
      missing <= 30'd0;
    end else if (acknowledge) begin
      words[missing_line] <= answer;
      tags[missing_line] <= missing[29:INDEX_BITS];
      present[missing_line] <= 1'b1;
      request <= 1'b0;
    end else if (read && !hit && !request) begin
      missing <= word;
      request <= 1'b1;
    end else if (hit && bytes != 4'd0) begin
      words[line] <= data & ~mask | access[`SPARC_DATA] & mask;
    end
endmodule
