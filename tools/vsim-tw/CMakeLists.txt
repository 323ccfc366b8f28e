find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(vsim-tw ${sources})
target_compile_definitions(vsim-tw PRIVATE VSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(vsim-tw PRIVATE vsim_compile vsim_child_process vsim_partition vsim_simulation vsim_run
                                      vsim_report nlohmann_json::nlohmann_json)
# Nothing here is hot, and the optimiser is slow on it.
target_compile_options(vsim-tw PRIVATE $<$<CONFIG:Release>:-O1>)

add_custom_command(TARGET vsim-tw POST_BUILD COMMAND vsim-tw --man > "${PROJECT_BINARY_DIR}/vsim-tw.1"
                   BYPRODUCTS "${PROJECT_BINARY_DIR}/vsim-tw.1")
# Most of LLVM is never called, and loading and relocating it would add to the start of every run.
target_link_options(vsim-tw PRIVATE LINKER:--as-needed LINKER:--gc-sections)
