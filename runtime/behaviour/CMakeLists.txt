vsim_library(behaviour vsim_bytecode vsim_circuit vsim_ir)
# Copying a word as one vector right after its halves were stored stalls the processor.
target_compile_options(vsim_behaviour PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
