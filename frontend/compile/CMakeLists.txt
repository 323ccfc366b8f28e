vsim_library(compile vsim_lower)
