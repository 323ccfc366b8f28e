vsim_unit_tests(synthesis vsim_compile)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME verilog.rtl_examples COMMAND Python3::Interpreter "${PROJECT_SOURCE_DIR}/tests/verilog/run_cases.py"
         "${PROJECT_BINARY_DIR}/vsim-tw" "${PROJECT_SOURCE_DIR}/examples/rtl")
set_tests_properties(verilog.rtl_examples PROPERTIES LABELS verilog)
