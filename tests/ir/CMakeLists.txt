vsim_unit_tests(ir vsim_ir)
