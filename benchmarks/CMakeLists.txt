add_subdirectory(designs/programs)
