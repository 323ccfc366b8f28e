# Tests of the program as a user meets it. Each test_NAME.py is the CTest test cli.NAME.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/test_(.*)\\.py$" "cli.\\1" name "${script}")
  add_test(NAME ${name} COMMAND Python3::Interpreter -B "${script}")
  set_tests_properties(${name} PROPERTIES LABELS cli TIMEOUT ${VSIM_TEST_TIMEOUT}
                       SKIP_REGULAR_EXPRESSION "shared folder is absent"
                       ENVIRONMENT "VSIM_BUILD=${PROJECT_BINARY_DIR};VSIM_SHARED=${VSIM_SHARED_DIR}")
endforeach()
set_property(TEST cli.ranks APPEND PROPERTY LABELS mpi)
set_property(TEST cli.install cli.memory APPEND PROPERTY LABELS no-sanitizer)
