#include "runtime/control/regroup_controller.h"

#include <algorithm>
#include <utility>

namespace vsim::runtime {
namespace {

using Move = RegroupAdvice::Move;

/// One worker needs about this share of the time that several spend in steps, since it takes fewer of them.
constexpr double kSequentialShareOfSteps = 0.85;

struct Interval {
  double in_steps = 0;  ///< Summed over the workers.
  double uneven = 0;    ///< What the busiest worker spent beyond the mean.
};

Interval between(const Progress& before, const Progress& after) {
  Interval interval;
  double mean_work = 0;
  WorkerProgress busiest;
  for (std::size_t worker = 0; worker < after.workers.size(); ++worker) {
    const WorkerProgress done{after.workers[worker].work - before.workers[worker].work,
                              after.workers[worker].step_seconds - before.workers[worker].step_seconds};
    interval.in_steps += done.step_seconds;
    mean_work += static_cast<double>(done.work) / static_cast<double>(after.workers.size());
    if (done.work > busiest.work) busiest = done;
  }
  if (busiest.work != 0)
    interval.uneven = busiest.step_seconds * (1 - mean_work / static_cast<double>(busiest.work));
  return interval;
}

}  // namespace

std::optional<double> RegroupController::Account::add(double waste, double seconds, double cost) {
  wasted += waste;
  elapsed += seconds;
  if (wasted <= tolerated_share * elapsed) wasted = elapsed = 0;
  if (elapsed == 0 || wasted < cost) return std::nullopt;
  const double share = std::exchange(wasted, 0) / std::exchange(elapsed, 0);
  tolerated_share = 1.5 * share;
  return share;
}

std::optional<RegroupAdvice> RegroupController::observe(const Progress& progress) {
  const Progress before = std::exchange(last_, progress);
  // The first report includes the making of the LPs, and within one tick nothing can be told.
  if (before.committed.tick == 0 || progress.committed.tick <= before.committed.tick) return std::nullopt;
  const double seconds = progress.seconds - before.seconds;
  const auto ticks = static_cast<double>(progress.committed.tick - before.committed.tick);
  const auto advise = [&](Move move, Account& account, double waste) -> std::optional<RegroupAdvice> {
    const std::optional<double> share = account.add(waste, seconds, options_.cost_seconds);
    return share ? std::optional(RegroupAdvice{move, *share}) : std::nullopt;
  };
  // Two workers would halve the work, and add no more waiting than all that they took before.
  if (is_merged_) return advise(Move::Spread, idle_cores_, seconds / 2 - parallel_seconds_per_tick_ * ticks);

  parallel_seconds_per_tick_ = seconds / ticks;
  const Interval interval = between(before, progress);
  std::optional<RegroupAdvice> advice;
  if (options_.may_split && !is_split_) advice = advise(Move::Split, uneven_, interval.uneven);
  if (options_.may_merge && !advice)
    advice = advise(Move::Merge, waiting_, seconds - kSequentialShareOfSteps * interval.in_steps);
  return advice;
}

void RegroupController::note_move(Move move) {
  RegroupController next(options_);
  next.is_split_ = move == Move::Split;
  next.is_merged_ = move == Move::Merge;
  next.parallel_seconds_per_tick_ = parallel_seconds_per_tick_;
  // A load that swings to and fro is followed ever more slowly.
  if (move == Move::Spread) next.options_.cost_seconds *= 2;
  *this = std::move(next);
}

}  // namespace vsim::runtime
