vsim_library(store vsim_ir)
