vsim_add_folders()
