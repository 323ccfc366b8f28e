vsim_library(run vsim_engine vsim_transport)
