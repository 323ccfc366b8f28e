vsim_library(elaborate vsim_syntax vsim_ir fmt::fmt)
