vsim_library(kernel vsim_ir)
