find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19/cmake)

vsim_library(jit vsim_kernel Threads::Threads)
target_include_directories(vsim_jit SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
# Linked statically: loading the shared library would add to the start of every run.
llvm_map_components_to_libnames(llvm_libraries orcjit native)
target_link_libraries(vsim_jit PRIVATE ${llvm_libraries})

# Cached machine code is good only for the sources that made it.
set(emitter_sources emit_llvm.cpp word_emitter.cpp word_emitter.h orc_compiler.cpp ../kernel/op.h
    ../kernel/kernel.h ../kernel/table_set.h ../../ir/word.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${emitter_sources})
foreach(source IN LISTS emitter_sources)
  file(SHA1 "${CMAKE_CURRENT_SOURCE_DIR}/${source}" hash)
  string(SHA1 emitter_hash "${emitter_hash}${hash}")
endforeach()
set_source_files_properties(orc_compiler.cpp PROPERTIES COMPILE_DEFINITIONS VSIM_EMITTER_HASH="${emitter_hash}")
