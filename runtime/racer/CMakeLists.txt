vsim_library(racer vsim_engine Threads::Threads)
