vsim_library(engine)
