`timescale 1ns / 1ns
`define WIDTH 16
