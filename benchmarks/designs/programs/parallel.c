/* All threads draw jobs from queues under locks and add the results to shared sums with atomic exchanges. */
#include "threads.h"

enum { kKinds = 2, kStepsPerJob = 24, kThreadsPerQueue = 8 };

static struct Queue {
  volatile unsigned char held;
  u32 next_job;
} queues[kMostThreads / kThreadsPerQueue];

static volatile u32 sums[kKinds];

static u32 draw_job(struct Queue* queue) {
  lock(&queue->held);
  const u32 job = queue->next_job++;
  unlock(&queue->held);
  return job;
}

int main(void) {
  const u32 self = thread_number();
  const u32 jobs_per_queue = round_count() * kThreadsPerQueue;
  struct Queue* const queue = &queues[self / kThreadsPerQueue];
  for (u32 job; (job = draw_job(queue)) < jobs_per_queue;) {
    add_atomically(&sums[job % kKinds], churn(job % kKinds + 1, kStepsPerJob));
  }
  barrier(1);
  if (self != 0) return 0;

  /* A job that was lost or done twice leaves a sum that is not this multiple of its result. */
  const u32 queue_count = (thread_count() + kThreadsPerQueue - 1) / kThreadsPerQueue;
  const u32 jobs_per_kind = queue_count * jobs_per_queue / kKinds;
  u32 checksum = 0;
  for (u32 kind = 0; kind < kKinds; ++kind) {
    const u32 result = churn(kind + 1, kStepsPerJob);
    if (sums[kind] != result * jobs_per_kind) return 1;
    checksum = fold(checksum, result);
  }
  report("jobs", checksum);
  return 0;
}
