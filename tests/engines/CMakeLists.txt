vsim_unit_tests(engines vsim_run vsim_report)

# The `Job` tests again, on real ranks.
find_package(MPI REQUIRED COMPONENTS C)
add_test(NAME mpi.engines COMMAND ${MPIEXEC_EXECUTABLE} -n 3 --oversubscribe
         $<TARGET_FILE:test_engines> --gtest_brief=1 --gtest_filter=Job.*)
set_tests_properties(mpi.engines PROPERTIES LABELS mpi TIMEOUT 300
                     ENVIRONMENT "OMPI_ALLOW_RUN_AS_ROOT=1;OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1")
