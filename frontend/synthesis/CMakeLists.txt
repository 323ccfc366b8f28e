vsim_library(synthesis vsim_ir vsim_child_process Threads::Threads)
