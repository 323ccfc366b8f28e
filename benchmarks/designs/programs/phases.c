/* Load that shifts: in each round the lower half of the cores works while the upper half sleeps, and then
   the other way round. A phase lasts about 20,000 cycles. */
#include "threads.h"

enum { kStepsPerPhase = 500 };

static volatile u32 sum;

int main(void) {
  const u32 self = thread_number(), threads = thread_count(), rounds = round_count();
  const u32 own_half = 2 * self >= threads;
  u32 result = 0;
  for (u32 phase = 0; phase < 2 * rounds; ++phase) {
    if (phase % 2 == own_half) add_atomically(&sum, result = churn(1, kStepsPerPhase));
    barrier(phase + 1);
  }
  if (self != 0) return 0;
  report("phases", result);
  return sum != result * threads * rounds;
}
