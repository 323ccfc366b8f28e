find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_test(NAME random.rtl COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/compare_with_icarus.py"
         "${PROJECT_BINARY_DIR}/vsim-tw" --count 8 --items 6)
set_tests_properties(random.rtl PROPERTIES LABELS random SKIP_RETURN_CODE 77)
add_test(NAME random.testbenches COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/compare_with_icarus.py"
         "${PROJECT_BINARY_DIR}/vsim-tw" --testbenches --count 12 --items 6 --route cells --route behaviour)
set_tests_properties(random.testbenches PROPERTIES LABELS random SKIP_RETURN_CODE 77)
