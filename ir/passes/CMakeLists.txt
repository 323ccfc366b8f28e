vsim_library(passes vsim_ir)
