vsim_library(ir fmt::fmt)
