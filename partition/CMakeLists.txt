find_library(METIS_LIBRARY metis REQUIRED)
vsim_library(partition vsim_ir)
target_link_libraries(vsim_partition PRIVATE ${METIS_LIBRARY})
