# Builds each program twice from one object file: as NAME.hex for the Verilog systems, and for qemu-sparc,
# whose output becomes NAME.expected.
find_program(SPARC_GCC sparc64-linux-gnu-gcc)
find_program(SPARC_OBJCOPY sparc64-linux-gnu-objcopy)
find_program(QEMU_SPARC qemu-sparc)
if(NOT SPARC_GCC OR NOT SPARC_OBJCOPY OR NOT QEMU_SPARC)
  message(STATUS "No gcc-sparc64-linux-gnu or qemu-user: the SPARC programs are not built")
  return()
endif()

set(source "${CMAKE_CURRENT_SOURCE_DIR}")
set(gcc "${SPARC_GCC}" -m32 -mcpu=v8 -O2 -Wall -Wextra -ffreestanding -fno-pic -fno-stack-protector
    -fno-asynchronous-unwind-tables)
set(link ${gcc} -nostdlib -static -no-pie -Wl,--build-id=none,--no-warn-rwx-segments)
file(GLOB support CONFIGURE_DEPENDS *.h board.* linux.c start.S)

set(outputs)
foreach(name IN ITEMS kernels instructions parallel phases)
  add_custom_command(
    OUTPUT ${name}.hex ${name}.expected
    BYPRODUCTS ${name}.o ${name}.board ${name}.linux
    COMMAND ${gcc} -c "${source}/${name}.c" -o ${name}.o
    COMMAND ${link} -T "${source}/board.ld" "${source}/start.S" "${source}/board.c" ${name}.o -o ${name}.board
    COMMAND "${SPARC_OBJCOPY}" -O verilog --verilog-data-width=4 ${name}.board ${name}.hex
    COMMAND ${link} "${source}/linux.c" ${name}.o -o ${name}.linux
    COMMAND "${QEMU_SPARC}" ${name}.linux > ${name}.expected
    DEPENDS ${name}.c ${support}
    COMMENT "Building the SPARC program ${name}"
    VERBATIM)
  list(APPEND outputs ${name}.hex ${name}.expected)
endforeach()
add_custom_target(sparc_programs ALL DEPENDS ${outputs})
