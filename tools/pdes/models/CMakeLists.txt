vsim_library(pdes_models vsim_engine)
