vsim_library(stimulus vsim_waves vsim_circuit)
