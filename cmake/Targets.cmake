# Compiler settings, and the functions with which each folder declares its library and its tests.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# Designated initialisers leave fields at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${VSIM_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports these falsely inside std::string and std::vector.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-array-bounds -Wno-maybe-uninitialized)
endif()

# A test's time limit is only there to end a hang, and a sanitizer slows some tests thirtyfold.
set(VSIM_TEST_TIMEOUT 600)
if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  set(VSIM_TEST_TIMEOUT 3000)
endif()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# Adds the named folders, or with no argument every folder here, that have a CMakeLists.txt.
function(vsim_add_folders)
  set(folders ${ARGN})
  if(NOT folders)
    set(folders "*")
  endif()
  foreach(pattern IN LISTS folders)
    file(GLOB lists CONFIGURE_DEPENDS "${pattern}/CMakeLists.txt")
    foreach(list IN LISTS lists)
      get_filename_component(folder "${list}" DIRECTORY)
      add_subdirectory("${folder}")
    endforeach()
  endforeach()
endfunction()

# vsim_library(NAME [libraries...]): the .cpp files of this folder as the static library vsim_NAME.
function(vsim_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(vsim_${name} STATIC ${sources})
  target_include_directories(vsim_${name} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
  target_link_libraries(vsim_${name} PUBLIC ${ARGN})
endfunction()

# vsim_unit_tests(NAME [libraries...]): the .cpp files of this folder as the GoogleTest program test_NAME.
function(vsim_unit_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  # Test bodies are slow to optimise and gain nothing from it.
  target_compile_options(test_${name} PRIVATE -O0)
  target_link_libraries(test_${name} PRIVATE ${ARGN} GTest::gtest_main)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  add_test(NAME unit.${name} COMMAND test_${name} --gtest_brief=1)
  set_tests_properties(unit.${name} PROPERTIES LABELS unit TIMEOUT ${VSIM_TEST_TIMEOUT})
endfunction()
