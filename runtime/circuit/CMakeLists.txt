vsim_library(circuit vsim_ir)
