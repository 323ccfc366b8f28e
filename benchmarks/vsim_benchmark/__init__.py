"""Runs vsim-tw beside its peers on the same Verilog, and reports ratios of medians."""
