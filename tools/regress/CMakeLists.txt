# Packs vsim_regress into the single executable file vsim-tw-regress.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
file(GLOB sources CONFIGURE_DEPENDS vsim_regress/*.py)
set(program "${PROJECT_BINARY_DIR}/vsim-tw-regress")

add_custom_command(
  OUTPUT "${program}"
  COMMAND "${CMAKE_COMMAND}" -E rm -rf archive
  COMMAND "${CMAKE_COMMAND}" -E make_directory archive/vsim_regress
  COMMAND "${CMAKE_COMMAND}" -E copy ${sources} archive/vsim_regress
  COMMAND Python3::Interpreter -m zipapp archive --main vsim_regress.command_line:main
          --python "/usr/bin/env python3" --output "${program}"
  DEPENDS ${sources}
  COMMENT "Packing vsim-tw-regress"
  VERBATIM)
add_custom_target(regress ALL DEPENDS "${program}")
install(PROGRAMS "${program}" TYPE BIN)
