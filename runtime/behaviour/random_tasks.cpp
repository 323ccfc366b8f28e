// `$random`, `$urandom` and the `$dist_` functions.
#include <algorithm>
#include <limits>

#include "runtime/behaviour/random.h"
#include "runtime/behaviour/system_tasks.h"

namespace vsim::runtime::behaviour {

std::int64_t SystemTasks::draw(const Call& call) {
  using enum ir::SystemCall;
  if (call.task() == UrandomRange) {
    const auto one = static_cast<std::uint32_t>(call[0].integer());
    const auto other = static_cast<std::uint32_t>(call.has(1) ? call[1].integer() : 0);
    return random::unsigned_between(unsigned_seed_, std::min(one, other), std::max(one, other));
  }
  if (!call.has(0)) return draw_from_distribution(call, call.task() == Urandom ? unsigned_seed_ : seed_);
  auto seed = static_cast<std::int32_t>(call[0].integer());
  const std::int32_t result = draw_from_distribution(call, seed);
  call[0].set_integer(seed);
  if (call.task() == Urandom) unsigned_seed_ = seed;  // Later calls without a seed go on from here.
  return result;
}

std::int32_t SystemTasks::draw_from_distribution(const Call& call, std::int32_t& seed) const {
  using enum ir::SystemCall;
  if (call.task() == Random) return random::any(seed);
  if (call.task() == Urandom) return random::any(seed) ^ std::numeric_limits<std::int32_t>::min();
  const auto first = static_cast<std::int32_t>(call[1].integer());
  const auto last = static_cast<std::int32_t>(call[call.size() - 1].integer());
  if (call.task() == DistUniform) return random::uniform(seed, first, last);
  if (call.task() == DistNormal) return random::normal(seed, first, last);
  if (first <= 0) {
    reporter_.warn(call, "the second argument must be positive");
    return 0;
  }
  switch (call.task()) {
    case DistExponential: return random::exponential(seed, first);
    case DistPoisson: return random::poisson(seed, first);
    case DistChiSquare: return random::chi_square(seed, first);
    case DistT: return random::student_t(seed, first);
    default: return random::erlang(seed, first, last);
  }
}

}  // namespace vsim::runtime::behaviour
