vsim_library(report fmt::fmt)
