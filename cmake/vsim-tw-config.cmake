include(CMakeFindDependencyMacro)

# The engines use MPI's C interface, which CMake finds only with that language on.
enable_language(C)
find_dependency(MPI COMPONENTS C)
find_dependency(Threads)
find_dependency(fmt)

include("${CMAKE_CURRENT_LIST_DIR}/vsim-tw-targets.cmake")
