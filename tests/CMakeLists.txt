find_package(GTest REQUIRED)
vsim_add_folders()
