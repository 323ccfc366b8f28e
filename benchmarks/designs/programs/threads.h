/* A lock and a barrier from SPARC's two atomic instructions, and the job that the parallel programs share. */
#pragma once

#include "report.h"

static inline void lock(volatile unsigned char* flag) {
  for (;;) {
    u32 was_held;
    __asm__ volatile("ldstub [%1], %0" : "=r"(was_held) : "r"(flag) : "memory");
    if (!was_held) return;
    while (*flag) continue;
  }
}

static inline void unlock(volatile unsigned char* flag) {
  __asm__ volatile("" ::: "memory");
  *flag = 0;
}

static inline u32 exchange(volatile u32* word, u32 value) {
  __asm__ volatile("swap [%1], %0" : "+r"(value) : "r"(word) : "memory");
  return value;
}

/* Adds without a lock: takes the whole sum out, and puts it back with whatever others left meanwhile. */
static inline void add_atomically(volatile u32* sum, u32 amount) {
  while (amount != 0) amount = exchange(sum, exchange(sum, 0) + amount);
}

enum { kMostThreads = 1024 };

/* Returns once every thread has called it with `episode`, which counts from 1. Arrivals climb a binary tree.
 */
static inline void barrier(u32 episode) {
  static volatile unsigned char arrived[kMostThreads];
  const unsigned char mark = episode;
  const u32 self = thread_number(), threads = thread_count();
  for (u32 child = 2 * self + 1; child <= 2 * self + 2 && child < threads; ++child) {
    while (arrived[child] != mark) sleep();
  }
  arrived[self] = mark;
  wake_all();
  while (arrived[0] != mark) sleep();
}

/* Arithmetic that keeps a thread busy without touching memory. */
static inline u32 churn(u32 value, u32 steps) {
  while (steps-- != 0) value = xorshift(value) * 0x9e3779b1 + steps;
  return value;
}
