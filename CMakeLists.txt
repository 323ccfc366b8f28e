cmake_minimum_required(VERSION 3.25)
project(vsim-tw VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(VSIM_WERROR "Treat warnings as errors" OFF)
option(VSIM_TESTS "Build the tests" ON)
set(VSIM_SHARED_DIR "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH
    "Folder of public circuits and cases; tests that need it are skipped when it is absent")

include(cmake/Targets.cmake)

if(VSIM_TESTS)
  enable_testing()
endif()

vsim_add_folders(ir frontend partition codegen runtime tools benchmarks)
if(VSIM_TESTS)
  vsim_add_folders(tests examples)
endif()

include(cmake/Install.cmake)
