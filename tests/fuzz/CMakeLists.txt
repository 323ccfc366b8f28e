# The libFuzzer programs; see "Fuzzing" in docs/testing.md.
option(VSIM_FUZZ "Build the fuzzers (needs Clang)" OFF)
if(NOT VSIM_FUZZ)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  message(FATAL_ERROR "VSIM_FUZZ needs Clang: use the preset fuzz")
endif()
set(VSIM_FUZZ_SECONDS 20 CACHE STRING "How long the test of each fuzzer runs")

# Every library that is fuzzed links vsim_ir, and so takes these options from it.
set(sanitizers -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_compile_options(vsim_ir PUBLIC ${sanitizers} -O1 -D_GLIBCXX_ASSERTIONS)
target_link_options(vsim_ir PUBLIC ${sanitizers})

add_custom_target(fuzzers)

# NAME_fuzzer.cpp as the program fuzz_NAME and the test fuzz.NAME, which starts from the folders SEEDS.
function(vsim_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 its "" "" "SOURCES;LIBRARIES;SEEDS")
  add_executable(fuzz_${name} ${name}_fuzzer.cpp ${its_SOURCES})
  target_link_libraries(fuzz_${name} PRIVATE ${its_LIBRARIES} -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
  list(TRANSFORM its_SEEDS PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
  # New inputs go to the first folder, which keeps them out of the source tree.
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_test(NAME fuzz.${name}
           COMMAND fuzz_${name} -max_total_time=${VSIM_FUZZ_SECONDS} -timeout=60 ${name} ${its_SEEDS})
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz)
endfunction()

# The rest of the stimulus would bring in the whole runtime.
set(vector_reader csv.cpp vector_file.cpp vector_value.cpp)
list(TRANSFORM vector_reader PREPEND "${PROJECT_SOURCE_DIR}/runtime/stimulus/")

vsim_fuzzer(bench LIBRARIES vsim_syntax SEEDS seeds/bench)
vsim_fuzzer(compiled_design LIBRARIES vsim_store SEEDS ../cli/data)
vsim_fuzzer(elaboration LIBRARIES vsim_elaborate SEEDS seeds/verilog ../verilog)
vsim_fuzzer(file_list LIBRARIES vsim_syntax vsim_child_process SEEDS seeds/file_list)
vsim_fuzzer(sdf LIBRARIES vsim_sdf SEEDS seeds/sdf)
vsim_fuzzer(vectors SOURCES ${vector_reader} LIBRARIES vsim_syntax SEEDS seeds/vectors)
vsim_fuzzer(verilog LIBRARIES vsim_syntax SEEDS seeds/verilog ../verilog)
