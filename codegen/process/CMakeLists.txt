vsim_library(bytecode vsim_ir)
