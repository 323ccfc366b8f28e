/* The corners of the instruction set that compilers seldom reach, on operands at the edges of their range. */
#include "report.h"

static const u32 kOperands[] = {1, 0x7ffffffc, 0x80000000, 0xffffffff, 0x9e3779b9};
enum { kOperandCount = sizeof kOperands / sizeof kOperands[0] };

/* Shifts one bit into %1: whether the branch left its delay slot annulled. */
#define TEST_BRANCH(branch) "add %1, %1, %1\n" branch ",a 1f\n or %1, 1, %1\n1:\n"

/* Runs `operation` with known flags and Y, and returns a checksum of its result, Y and the flags after it. */
#define DEFINE_OPERATION(operation)                                                                 \
  static u32 test_##operation(u32 a, u32 b) {                                                       \
    u32 result, flags = 0, y;                                                                       \
    __asm__("sra %4, 30, %2\n wr %2, %%y\n cmp %4, %3\n nop\n nop\n" #operation " %3, %4, %0\n"     \
            TEST_BRANCH("bneg") TEST_BRANCH("be") TEST_BRANCH("bvs") TEST_BRANCH("bcs") "rd %%y, %2" \
            : "=&r"(result), "+&r"(flags), "=&r"(y) : "r"(a), "r"(b) : "cc");                       \
    return fold(fold(result, flags), y);                                                            \
  }

#define OPERATIONS(X)                                                                              \
  X(addcc) X(addxcc) X(subcc) X(subxcc) X(andcc) X(andncc) X(orncc) X(xnorcc) X(taddcc) X(tsubcc) \
  X(mulscc) X(umulcc) X(smulcc) X(udivcc) X(sdivcc) X(sll) X(srl) X(sra)

OPERATIONS(DEFINE_OPERATION)

static u32 test_branches(u32 a, u32 b) {
  u32 taken = 0;
  __asm__("cmp %2, %3\n" TEST_BRANCH("ba") TEST_BRANCH("bn") TEST_BRANCH("bne") TEST_BRANCH("bg")
          TEST_BRANCH("ble") TEST_BRANCH("bge") TEST_BRANCH("bl") TEST_BRANCH("bgu") TEST_BRANCH("bleu")
          TEST_BRANCH("bcc") TEST_BRANCH("bpos") TEST_BRANCH("bvc") "mov %1, %0"
          : "=r"(a), "+&r"(taken) : "0"(a), "r"(b) : "cc");
  return a;
}

static u32 test_memory(u32 a, u32 b) {
  static volatile union {
    unsigned long long doubleword;
    u32 words[2];
    short halves[4];
    unsigned short unsigned_halves[4];
    signed char bytes[8];
    unsigned char unsigned_bytes[8];
  } cell;
  cell.doubleword = (unsigned long long)a << 32 | b;
  u32 checksum = cell.halves[a & 3] + cell.unsigned_halves[b & 3] + cell.bytes[a & 7] + cell.unsigned_bytes[b & 7];
  cell.halves[b & 3] = a >> 3;
  cell.bytes[a & 7] = b >> 5;
  __asm__ volatile("swap [%2], %0\n ldstub [%2 + 6], %1" : "+r"(a), "=&r"(b) : "r"(&cell) : "memory");
  checksum = fold(fold(checksum, a), b);
  /* A doubleword load that overwrites its own address. */
  __asm__ volatile("mov %1, %%o2\n ldd [%%o2], %%o2\n sub %%o2, %%o3, %0" : "=r"(a) : "r"(&cell) : "o2", "o3", "memory");
  return fold(checksum, a);
}

#define LIST_OPERATION(operation) {#operation, test_##operation},

static const struct {
  const char* name;
  u32 (*run)(u32, u32);
} kTests[] = {OPERATIONS(LIST_OPERATION){"branches", test_branches}, {"memory", test_memory}};

int main(void) {
  if (thread_number() != 0) return 0;
  for (u32 test = 0; test < sizeof kTests / sizeof kTests[0]; ++test) {
    u32 checksum = 0;
    for (int i = 0; i < kOperandCount; ++i) {
      for (int j = 0; j < kOperandCount; ++j) checksum = fold(checksum, kTests[test].run(kOperands[i], kOperands[j]));
    }
    report(kTests[test].name, checksum);
  }
  return 0;
}
