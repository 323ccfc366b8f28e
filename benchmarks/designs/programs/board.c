/* The platform on sparc_v8 and sparc_mt; sparc_io.v is the other side of these registers. */
#include "platform.h"

struct Devices {
  u32 uart; /* reads as 1 while a character is on its way */
  u32 exit;
  u32 rounds;
  u32 threads;
  u32 wake;
};

#define DEVICES ((volatile struct Devices*)0x80000000)

static void drain_uart(void) {
  while (DEVICES->uart) continue;
}

void put_character(char character) {
  drain_uart();
  DEVICES->uart = character;
}

u32 round_count(void) { return DEVICES->rounds; }

u32 thread_count(void) { return DEVICES->threads; }

u32 thread_number(void) {
  u32 number;
  __asm__("rd %%asr17, %0" : "=r"(number));
  return number;
}

void sleep(void) { __asm__ volatile("wr %%g0, %%asr19" ::: "memory"); }

void wake_all(void) { DEVICES->wake = 1; }

/* Called by start.S. */
void run(void) {
  const int result = main();
  if (thread_number() == 0) {
    drain_uart();
    DEVICES->exit = result;
  }
  for (;;) sleep();
}
