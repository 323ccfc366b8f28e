# Each folder here is one test; run_cases.py says what a folder holds.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

function(vsim_verilog_tests name folder)
  add_test(NAME verilog.${name} COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/run_cases.py"
           "${PROJECT_BINARY_DIR}/vsim-tw" "${folder}")
  set_tests_properties(verilog.${name} PROPERTIES LABELS verilog SKIP_RETURN_CODE 77)
endfunction()

file(GLOB entries CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "[a-z]*")
foreach(entry IN LISTS entries)
  if(IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/${entry}")
    vsim_verilog_tests(${entry} "${CMAKE_CURRENT_SOURCE_DIR}/${entry}")
  endif()
endforeach()
vsim_verilog_tests(shared_cases "${VSIM_SHARED_DIR}/cases")
