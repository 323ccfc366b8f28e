# The engines as the CMake package vsim-tw, whose target is vsim-tw::run. See docs/library.md.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/vsim-tw")
set(header_folder "${CMAKE_INSTALL_INCLUDEDIR}/vsim-tw")

foreach(library IN ITEMS run engine racer timewarp control transport)
  set_target_properties(vsim_${library} PROPERTIES EXPORT_NAME ${library})
  target_compile_features(vsim_${library} PUBLIC cxx_std_20)
  install(TARGETS vsim_${library} EXPORT vsim-tw-targets COMPONENT library
          DESTINATION "${CMAKE_INSTALL_LIBDIR}/vsim-tw" INCLUDES DESTINATION "${header_folder}")
endforeach()

foreach(header IN ITEMS run/run.h engine/bytes.h engine/model.h engine/options.h engine/statistics.h
                        engine/virtual_time.h transport/world.h)
  get_filename_component(folder "runtime/${header}" DIRECTORY)
  install(FILES "${PROJECT_SOURCE_DIR}/runtime/${header}" DESTINATION "${header_folder}/${folder}"
          COMPONENT library)
endforeach()

write_basic_package_version_file(vsim-tw-config-version.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT vsim-tw-targets NAMESPACE vsim-tw:: DESTINATION "${package_folder}" COMPONENT library)
install(FILES "${CMAKE_CURRENT_LIST_DIR}/vsim-tw-config.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/vsim-tw-config-version.cmake"
        DESTINATION "${package_folder}" COMPONENT library)
