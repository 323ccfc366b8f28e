find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME gate_flow.osu018 COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/test_gate_flow.py"
         "${PROJECT_BINARY_DIR}/vsim-tw")
set_tests_properties(gate_flow.osu018 PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 77)
