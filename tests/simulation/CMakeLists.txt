vsim_unit_tests(simulation vsim_simulation vsim_compile vsim_partition vsim_child_process)
target_compile_definitions(test_simulation PRIVATE VSIM_TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")
