vsim_library(child_process vsim_ir)
