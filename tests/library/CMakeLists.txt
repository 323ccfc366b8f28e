# Installs the package, then builds and runs examples/library against it as a user would.
set(example "${PROJECT_SOURCE_DIR}/examples/library")
set(prefix "${CMAKE_CURRENT_BINARY_DIR}/prefix")
# A sanitizer is among the flags of the build type, and the example must link it too.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)

add_test(NAME library.install
         COMMAND "${CMAKE_COMMAND}" --install "${PROJECT_BINARY_DIR}" --component library --prefix "${prefix}")
set_tests_properties(library.install PROPERTIES FIXTURES_SETUP library)

add_test(NAME library.example
         COMMAND "${CMAKE_CTEST_COMMAND}" --build-and-test "${example}" "${CMAKE_CURRENT_BINARY_DIR}/example"
                 --build-generator "${CMAKE_GENERATOR}"
                 --build-options "-DCMAKE_PREFIX_PATH=${prefix}" "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}"
                                 "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}"
                 --test-command relay)
# 8 batons make 100 laps of 8 legs, and a lap takes 1 + 2 + ... + 8 ticks.
set(answer "6400 handovers, the last at tick 3600")
set_tests_properties(library.example PROPERTIES FIXTURES_REQUIRED library TIMEOUT 300
                     PASS_REGULAR_EXPRESSION "sequential: ${answer}\ntimewarp: ${answer}\nracer: ${answer}\n")

# Never built; it puts the example in the compilation database, for clang-tidy.
add_library(library_example OBJECT EXCLUDE_FROM_ALL "${example}/relay.cpp")
target_link_libraries(library_example PRIVATE vsim_run)

find_package(MPI REQUIRED COMPONENTS C)
add_executable(own_mpi own_mpi.cpp)
target_link_libraries(own_mpi PRIVATE vsim_transport MPI::MPI_C)
target_compile_definitions(own_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
set(two_ranks ${MPIEXEC_EXECUTABLE} -n 2 --oversubscribe --allow-run-as-root $<TARGET_FILE:own_mpi>)
add_test(NAME library.own_mpi COMMAND ${two_ranks})
add_test(NAME library.abort COMMAND sh -c "\"$@\"; test $? = 3" - ${two_ranks} abort)
set_tests_properties(library.own_mpi PROPERTIES PASS_REGULAR_EXPRESSION "first second 41")
set_tests_properties(library.own_mpi library.abort PROPERTIES LABELS mpi TIMEOUT 300)
