vsim_library(syntax vsim_ir fmt::fmt)
