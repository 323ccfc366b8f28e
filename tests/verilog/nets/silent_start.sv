// In SystemVerilog, initial values make no event anywhere.
`include "first_edges.v"
