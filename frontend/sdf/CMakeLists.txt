vsim_library(sdf vsim_syntax)
