vsim_library(run vsim_timewarp)
