vsim_library(waves vsim_store vsim_behaviour)
