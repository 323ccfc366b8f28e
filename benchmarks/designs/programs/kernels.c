/* Sorting, a CRC, a matrix product, division and recursion deeper than the register windows. */
#include "report.h"

enum { kKeys = 16, kOrder = 4, kRecursionDepth = 14 };

static short keys[kKeys];
static int left[kOrder][kOrder], right[kOrder][kOrder];

static void quicksort(short* first, short* last) {
  if (first >= last) return;
  short* boundary = first;
  for (short* key = first; key <= last; ++key) {
    const short value = *key;
    if (value > *last) continue;
    *key = *boundary;
    *boundary++ = value;
  }
  quicksort(first, boundary - 2);
  quicksort(boundary, last);
}

static u32 sort(void) {
  u32 random = 1, checksum = 0;
  for (int i = 0; i < kKeys; ++i) keys[i] = random = xorshift(random);
  quicksort(keys, keys + kKeys - 1);
  for (int i = 0; i < kKeys; ++i) checksum = fold(checksum, keys[i]);
  return checksum;
}

static u32 crc(void) {
  u32 remainder = ~0u;
  for (const volatile char* text = "123456789"; *text; ++text) {
    remainder ^= (unsigned char)*text;
    for (int bit = 0; bit < 8; ++bit) remainder = remainder >> 1 ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return ~remainder;
}

static u32 matrix(void) {
  u32 random = 2, checksum = 0;
  for (int i = 0; i < kOrder; ++i) {
    for (int j = 0; j < kOrder; ++j) {
      random = xorshift(random);
      left[i][j] = (int)random >> 8;
      right[j][i] = (short)random;
    }
  }
  for (int i = 0; i < kOrder; ++i) {
    for (int j = 0; j < kOrder; ++j) {
      long long sum = 0;
      for (int k = 0; k < kOrder; ++k) sum += (long long)left[i][k] * right[k][j];
      checksum = fold(checksum, (int)(sum >> 12) / (i - 5));
    }
  }
  return checksum;
}

static __attribute__((noipa)) u32 descend(u32 depth, u32 value) {
  return depth == 0 ? value : xorshift(descend(depth - 1, value * 3 + depth)) + value;
}

static u32 recursion(void) { return descend(kRecursionDepth, 1); }

static const struct {
  const char* name;
  u32 (*run)(void);
} kKernels[] = {{"sort", sort}, {"crc", crc}, {"matrix", matrix}, {"recursion", recursion}};

enum { kKernelCount = sizeof kKernels / sizeof kKernels[0] };

int main(void) {
  static u32 results[kKernelCount];
  if (thread_number() != 0) return 0;
  const u32 rounds = round_count();
  for (u32 round = 0; round < rounds; ++round) {
    for (int i = 0; i < kKernelCount; ++i) {
      const u32 result = kKernels[i].run();
      if (round == 0) report(kKernels[i].name, results[i] = result);
      if (result != results[i]) return 1;
    }
  }
  return 0;
}
