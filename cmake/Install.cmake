# What `cmake --install` puts in place, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)
include(cmake/Package.cmake)

install(TARGETS vsim-tw)
install(FILES "${PROJECT_BINARY_DIR}/vsim-tw.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES tools/vsim-tw/vsim-tw.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions"
        RENAME vsim-tw)
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY docs examples DESTINATION "${CMAKE_INSTALL_DOCDIR}" PATTERN out EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The vsim-tw developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "parallel four-state Verilog simulator")
set(CPACK_PACKAGE_DESCRIPTION "Simulates Verilog on compiled kernels, with Time Warp over threads and MPI ranks.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "yosys, python3 (>= 3.11)")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openmpi-bin")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gtkwave, ghdl, iverilog, libfmt-dev, libopenmpi-dev")
include(CPack)
