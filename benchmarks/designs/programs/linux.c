/* The platform as a one-thread Linux process, from which qemu-sparc gives the expected text. */
#include "platform.h"

enum { kExit = 1, kWrite = 4 };

static void system_call(u32 number, u32 first, const void* second, u32 third) {
  register u32 g1 __asm__("g1") = number;
  register u32 o0 __asm__("o0") = first;
  register const void* o1 __asm__("o1") = second;
  register u32 o2 __asm__("o2") = third;
  __asm__ volatile("ta 0x10" : "+r"(o0) : "r"(g1), "r"(o1), "r"(o2) : "memory", "cc");
}

void put_character(char character) { system_call(kWrite, 1, &character, 1); }
u32 round_count(void) { return 1; }
u32 thread_count(void) { return 1; }
u32 thread_number(void) { return 0; }
void sleep(void) {}
void wake_all(void) {}

void _start(void) { system_call(kExit, main(), 0, 0); }
