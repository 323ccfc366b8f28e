/* One image from address 0, zeroed data included. The stacks follow it. */
MEMORY { image : ORIGIN = 0, LENGTH = 16K }
SECTIONS {
  .image : { *(.text.traps) *(.text*) *(.rodata*) *(.data*) *(.bss*) *(COMMON) . = ALIGN(4); } > image
  /DISCARD/ : { *(.comment) *(.eh_frame) *(.note*) }
}
