vsim_unit_tests(pdes vsim_pdes_models vsim_run)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME pdes.program COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_pdes_program.py")
set_tests_properties(pdes.program PROPERTIES LABELS mpi TIMEOUT 300
                     ENVIRONMENT "VSIM_TW_PDES=$<TARGET_FILE:vsim-tw-pdes>")
