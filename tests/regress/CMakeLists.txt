find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(regress "${PROJECT_BINARY_DIR}/vsim-tw-regress")

add_test(NAME regress.runner COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_regress.py")
set_tests_properties(regress.runner PROPERTIES ENVIRONMENT "VSIM_TW_REGRESS=${regress}" TIMEOUT 300)

find_program(IVERILOG iverilog)
set(run_designs "${regress}" "${PROJECT_SOURCE_DIR}/benchmarks/designs/regressions.toml" --jobs 1
    --variable "programs=${PROJECT_BINARY_DIR}/benchmarks/designs/programs"
    --launcher "mpirun --oversubscribe --allow-run-as-root")

foreach(design IN ITEMS sparc_v8 sparc_mt viterbi)
  set(cases "${design}*")
  # Open MPI is not built for the thread sanitizer.
  if(CMAKE_BUILD_TYPE STREQUAL "Debug" AND CMAKE_CXX_FLAGS_DEBUG MATCHES "-fsanitize=thread")
    set(cases "${design}*.sequential*" "${design}*.threads*" "${design}_racer*")
  endif()
  add_test(NAME regression-quick.${design} COMMAND ${run_designs} --tag quick ${cases})
  set_tests_properties(regression-quick.${design} PROPERTIES LABELS regression-quick PROCESSORS 2)
  if(NOT IVERILOG OR (design MATCHES sparc AND NOT TARGET sparc_programs))
    set_tests_properties(regression-quick.${design} PROPERTIES DISABLED TRUE)
  endif()
endforeach()

add_custom_target(regression-full COMMAND ${run_designs} --tag full --junit regression-full.xml
                  USES_TERMINAL VERBATIM)
