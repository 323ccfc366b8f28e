vsim_library(run vsim_racer vsim_timewarp)
