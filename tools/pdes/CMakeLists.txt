find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(models)
add_executable(vsim-tw-pdes main.cpp)
target_compile_definitions(vsim-tw-pdes PRIVATE VSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(vsim-tw-pdes PRIVATE vsim_pdes_models vsim_run CLI11::CLI11 fmt::fmt
                                           nlohmann_json::nlohmann_json)
# The program only parses options, and the optimiser is slow on that.
target_compile_options(vsim-tw-pdes PRIVATE $<$<CONFIG:Release>:-O1>)
install(TARGETS vsim-tw-pdes)
