vsim_library(ir fmt::fmt)
vsim_add_folders()
