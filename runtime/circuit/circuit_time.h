// Where Verilog's scheduling regions lie in virtual time. From coarse to fine:
//   tick > round (nonblocking updates) > wave (#0) > iteration (processes) > pass (feedback) > step (stages)
#pragma once

#include <cstdint>

#include "ir/word.h"
#include "runtime/engine/virtual_time.h"

namespace vsim::runtime::circuit {

/// One counter inside `VirtualTime::phase`.
struct PhaseField {
  unsigned shift;
  unsigned bits;

  constexpr std::uint64_t last() const { return ir::low_mask(bits); }
  constexpr std::uint64_t of(VirtualTime time) const { return time.phase >> shift & last(); }
  /// The start of the next count, with every finer field at 0.
  constexpr VirtualTime next(VirtualTime time) const {
    return {time.tick, ((time.phase >> shift) + 1) << shift, 0};
  }
  /// Counting on would run into the reserved values: the tick does not settle.
  constexpr bool exhausted(VirtualTime time) const { return of(time) + 3 >= last(); }
};

inline constexpr PhaseField kPass{0, 12};
inline constexpr PhaseField kIteration{12, 16};
inline constexpr PhaseField kWave{28, 21};
inline constexpr PhaseField kRound{49, 15};

/// The step, after all stages of a pass, in which delayed and feedback cells look at their inputs.
inline constexpr std::uint64_t kTimedStep = 0xffffffff;

/// When delayed outputs change.
constexpr VirtualTime start_of_tick(ir::Tick tick) { return {tick, 0, 0}; }

/// When `q <= #delay d` updates in a later tick.
constexpr VirtualTime first_update_of_tick(ir::Tick tick) { return kRound.next(start_of_tick(tick)); }

/// When the gates of this iteration have settled: processes run and registers sample.
constexpr VirtualTime sampling_time(VirtualTime time) { return {time.tick, time.phase | kPass.last(), 0}; }

constexpr bool is_sampling_time(VirtualTime time) { return kPass.of(time) == kPass.last(); }

/// When `$strobe` and `$monitor` print and waveforms are sampled.
constexpr VirtualTime end_of_tick(ir::Tick tick) { return {tick, ~std::uint64_t{0}, 0}; }

/// When a net that changes at `now` reaches another LP. The LPs without cells look only once gates settled.
constexpr VirtualTime arrival_time(VirtualTime now, bool reader_has_cells) {
  if (now.phase == end_of_tick(now.tick).phase) return start_of_tick(now.tick + 1);
  const VirtualTime next =
      is_sampling_time(now) ? kIteration.next(now) : VirtualTime{now.tick, now.phase, now.step + 1};
  return reader_has_cells ? next : sampling_time(next);
}

}  // namespace vsim::runtime::circuit
