/* Checksums, and how programs print them. */
#pragma once

#include "platform.h"

static inline u32 xorshift(u32 value) {
  value ^= value << 13;
  value ^= value >> 17;
  return value ^ value << 5;
}

static inline u32 fold(u32 checksum, u32 value) { return checksum * 33 + (value ^ checksum >> 27); }

/* Prints a line of the name and the value in hexadecimal. */
static inline void report(const char* name, u32 value) {
  while (*name) put_character(*name++);
  put_character(' ');
  for (int shift = 28; shift >= 0; shift -= 4) put_character("0123456789abcdef"[value >> shift & 15]);
  put_character('\n');
}
