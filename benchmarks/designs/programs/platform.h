/* What a program needs of its machine: board.c on the Verilog systems, linux.c under qemu-sparc. */
#pragma once

typedef unsigned int u32;

void put_character(char character);
/* How often to repeat the work. What a program prints does not depend on it, nor on the thread count. */
u32 round_count(void);
u32 thread_count(void);
u32 thread_number(void);
/* Returns at the next wake_all(), or at once if there was one since the thread last slept. */
void sleep(void);
void wake_all(void);

/* Runs on every thread. Thread 0 ends the run with its result. */
int main(void);
