`ifndef WIDTHS
`define WIDTHS
`define WIDTH 12
`define DIGITS abc
`endif