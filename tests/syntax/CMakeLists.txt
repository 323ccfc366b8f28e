vsim_unit_tests(syntax vsim_syntax vsim_sdf vsim_child_process)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME verilog.vhdl COMMAND Python3::Interpreter "${PROJECT_SOURCE_DIR}/tests/verilog/run_cases.py"
         "${PROJECT_BINARY_DIR}/vsim-tw" "${CMAKE_CURRENT_SOURCE_DIR}/vhdl" --setting interpreted)
set_tests_properties(verilog.vhdl PROPERTIES LABELS verilog SKIP_REGULAR_EXPRESSION "which needs GHDL")
