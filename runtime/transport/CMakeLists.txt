find_package(MPI REQUIRED COMPONENTS C)
vsim_library(transport Threads::Threads)
target_link_libraries(vsim_transport PRIVATE MPI::MPI_C)
target_compile_definitions(vsim_transport PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
