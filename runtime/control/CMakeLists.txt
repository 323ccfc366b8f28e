vsim_library(control fmt::fmt)
