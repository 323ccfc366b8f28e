// Layouts that the SPARC units share.
`ifndef SPARC_VH
`define SPARC_VH

// Everything of one hardware thread but its register file. Only sparc_execute knows all the fields.
`define SPARC_STATE_BITS 170
`define SPARC_PC         29:0
`define SPARC_NPC        59:30
`define SPARC_CWP        62:60
`define SPARC_STEP       64:63
// At address 0, in supervisor mode, with traps disabled.
`define SPARC_RESET_STATE {1'b1, 109'd0, 30'd1, 30'd0}

// Doubleword accesses and traps each write two registers, so they pass the pipeline twice.
`define SPARC_STEP_FIRST  2'd0
`define SPARC_STEP_SECOND 2'd1
`define SPARC_STEP_TRAP   2'd2

// A memory request. It is held until acknowledged, and the answer is the word as it was before any write,
// which makes every store an atomic exchange.
`define SPARC_PACKET_BITS 66
`define SPARC_DATA        31:0
`define SPARC_WORD        61:32
`define SPARC_IS_IO       61
`define SPARC_BYTES       65:62

`define SPARC_SIZE_WORD   2'd0
`define SPARC_SIZE_BYTE   2'd1
`define SPARC_SIZE_HALF   2'd2
`define SPARC_SIZE_DOUBLE 2'd3

`endif
