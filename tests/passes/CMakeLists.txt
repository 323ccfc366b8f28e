vsim_unit_tests(passes vsim_passes)
