find_package(BISON 3.8 REQUIRED)
find_package(FLEX REQUIRED)

set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${generated}")

# Bison has no include directive, so the parts of the grammar are joined here.
set(grammar tokens items declarations statements expressions specify errors)
list(TRANSFORM grammar REPLACE "(.+)" "${CMAKE_CURRENT_SOURCE_DIR}/grammar/\\1.y")
add_custom_command(
  OUTPUT "${generated}/verilog_parser.cpp" "${generated}/verilog_parser.h"
  COMMAND "${CMAKE_COMMAND}" -E cat ${grammar} > verilog.y
  COMMAND "${BISON_EXECUTABLE}" -Wall $<$<BOOL:${VSIM_WERROR}>:-Werror> --header=verilog_parser.h
          --output=verilog_parser.cpp verilog.y
  DEPENDS ${grammar}
  WORKING_DIRECTORY "${generated}"
  COMMAND_EXPAND_LISTS)
flex_target(scanner grammar/scanner.l "${generated}/verilog_scanner.cpp" COMPILE_FLAGS --noline)

vsim_library(syntax vsim_ir vsim_child_process fmt::fmt)
target_sources(vsim_syntax PRIVATE "${generated}/verilog_parser.cpp" ${FLEX_scanner_OUTPUTS})
target_include_directories(vsim_syntax PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
# Bison counts errors in a variable that it never reads.
set_source_files_properties("${generated}/verilog_parser.cpp" PROPERTIES COMPILE_OPTIONS -Wno-unused-but-set-variable)
