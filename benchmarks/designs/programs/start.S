/* The trap table, the reset code and the register-window handlers, for eight windows. */
#define FIRST_STACK_TOP 0x6000
#define STACK_SHIFT 10
#define PSR_SUPERVISOR_WITH_TRAPS 0xa0

        .macro  vector handler
        ba      \handler
         rd     %wim, %l3
        nop
        nop
        .endm

        .section .text.traps, "ax"
        .global _start
_start: vector  reset
        .rept   4
        vector  unexpected
        .endr
        vector  window_overflow
        vector  window_underflow
        .rept   249
        vector  unexpected
        .endr

reset:  wr      %g0, 2, %wim
        wr      %g0, %tbr
        wr      %g0, PSR_SUPERVISOR_WITH_TRAPS, %psr
        rd      %asr17, %g1
        sll     %g1, STACK_SHIFT, %g1
        set     FIRST_STACK_TOP - 96, %sp
        call    run
         add    %sp, %g1, %sp

/* A second trap, with traps now disabled, puts the processor in error mode. */
unexpected:
        unimp

/* Spills the oldest window, and marks it as the invalid one. */
window_overflow:
        mov     %g1, %l7
        srl     %l3, 1, %g1
        sll     %l3, 7, %l4
        or      %l4, %g1, %g1
        save
        wr      %g1, %wim
        std     %l0, [%sp + 0]
        std     %l2, [%sp + 8]
        std     %l4, [%sp + 16]
        std     %l6, [%sp + 24]
        std     %i0, [%sp + 32]
        std     %i2, [%sp + 40]
        std     %i4, [%sp + 48]
        std     %i6, [%sp + 56]
        restore
        mov     %l7, %g1
        jmp     %l1
         rett   %l2

/* Refills the window that the trapped restore wants, two above this one. */
window_underflow:
        sll     %l3, 1, %l4
        srl     %l3, 7, %l5
        wr      %l4, %l5, %wim
        nop
        nop
        nop
        restore
        restore
        ldd     [%sp + 0], %l0
        ldd     [%sp + 8], %l2
        ldd     [%sp + 16], %l4
        ldd     [%sp + 24], %l6
        ldd     [%sp + 32], %i0
        ldd     [%sp + 40], %i2
        ldd     [%sp + 48], %i4
        ldd     [%sp + 56], %i6
        save
        save
        jmp     %l1
         rett   %l2

        .section .note.GNU-stack, ""
