find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME benchmarks.program COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/test_benchmark.py")
set_tests_properties(benchmarks.program PROPERTIES TIMEOUT 120
                     ENVIRONMENT "PYTHONPATH=${PROJECT_SOURCE_DIR}/benchmarks")
