# Each NAME_fuzzer.cpp here becomes the libFuzzer program fuzz_NAME, with its seeds in seeds/NAME.
option(VSIM_FUZZ "Build the fuzzers (needs Clang)" OFF)
if(NOT VSIM_FUZZ)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  message(FATAL_ERROR "VSIM_FUZZ needs Clang: set CMAKE_CXX_COMPILER=clang++-19")
endif()

set(sanitizers -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
set(fuzzed_libraries vsim_syntax vsim_sdf vsim_store vsim_stimulus)
foreach(library IN LISTS fuzzed_libraries)
  target_compile_options(${library} PUBLIC ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
  target_link_options(${library} PUBLIC ${sanitizers})
endforeach()

add_custom_target(fuzzers)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_fuzzer.cpp)
foreach(source IN LISTS sources)
  string(REPLACE "_fuzzer.cpp" "" name "${source}")
  add_executable(fuzz_${name} "${source}")
  target_link_libraries(fuzz_${name} PRIVATE ${fuzzed_libraries} -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
  # New inputs go to the first folder, which keeps them out of the source tree.
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_test(NAME fuzz.${name} COMMAND fuzz_${name} -max_total_time=20 -timeout=10 ${name}
                                     "${CMAKE_CURRENT_SOURCE_DIR}/seeds/${name}")
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz)
endforeach()
