vsim_library(circuit vsim_ir vsim_jit)
