vsim_library(behaviour vsim_circuit vsim_ir)
