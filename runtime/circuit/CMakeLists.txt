vsim_library(circuit vsim_ir vsim_jit)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  target_compile_options(vsim_circuit PRIVATE -mpopcnt)
endif()
