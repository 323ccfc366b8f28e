#include "runtime/behaviour/random.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

// The standard fixes each rounding, so the order of the arithmetic below matters.
namespace vsim::runtime::behaviour::random {
namespace {

constexpr std::int32_t kLowest = std::numeric_limits<std::int32_t>::min();
constexpr std::int32_t kHighest = std::numeric_limits<std::int32_t>::max();

/// A linear congruential step, whose top 23 bits become the fraction of a float from 1 to 2.
double draw(std::int32_t& seed, double low, double high) {
  const std::uint32_t state = 69069U * static_cast<std::uint32_t>(seed == 0 ? 259341593 : seed) + 1;
  seed = static_cast<std::int32_t>(state);
  double sample = std::bit_cast<float>(state >> 9 | 0x3f80'0000);
  sample += sample * 0x1p-23;
  return (high - low) * (sample - 1.0) + low;
}

/// The standard's way down: a negative whole number loses 1 as well.
std::int64_t round_down(double number) {
  return static_cast<std::int64_t>(number >= 0 ? number : number - 1);
}

std::int32_t round_nearest(double number) {
  const double limited = std::isnan(number) ? 0 : std::clamp(number, -0x1p62, 0x1p62);
  return static_cast<std::int32_t>(static_cast<std::int64_t>(limited + std::copysign(0.5, limited)));
}

/// Marsaglia's polar method.
double draw_normal(std::int32_t& seed) {
  for (;;) {
    const double u = draw(seed, -1, 1);
    const double v = draw(seed, -1, 1);
    const double square = u * u + v * v;
    if (square < 1.0 && square != 0.0) return u * std::sqrt(-2.0 * std::log(square) / square);
  }
}

double draw_exponential(std::int32_t& seed, double mean) {
  const double sample = draw(seed, 0, 1);
  return sample == 0 ? 0 : -std::log(sample) * mean;
}

double draw_chi_square(std::int32_t& seed, std::int32_t freedom) {
  double sum = freedom % 2 != 0 ? draw_normal(seed) : 0;
  sum *= sum;
  for (std::int32_t pair = 0; pair < freedom / 2; ++pair) sum += 2 * draw_exponential(seed, 1);
  return sum;
}

}  // namespace

std::int32_t any(std::int32_t& seed) {
  const double share = (draw(seed, kLowest, kHighest) + 0x1p31) / (0x1p32 - 1);
  return static_cast<std::int32_t>(round_down(share * 0x1p32 - 0x1p31));
}

std::int32_t uniform(std::int32_t& seed, std::int32_t low, std::int32_t high) {
  if (low >= high) return low;
  if (low == kLowest && high == kHighest) return any(seed);
  const double sample = high != kHighest ? draw(seed, low, high + 1.0) : draw(seed, low - 1.0, high) + 1.0;
  return static_cast<std::int32_t>(std::clamp<std::int64_t>(round_down(sample), low, high));
}

std::uint32_t unsigned_between(std::int32_t& seed, std::uint32_t low, std::uint32_t high) {
  constexpr std::uint32_t kSign = 0x8000'0000;
  return static_cast<std::uint32_t>(
             uniform(seed, static_cast<std::int32_t>(low ^ kSign), static_cast<std::int32_t>(high ^ kSign))) ^
         kSign;
}

std::int32_t normal(std::int32_t& seed, std::int32_t mean, std::int32_t deviation) {
  return round_nearest(draw_normal(seed) * deviation + mean);
}

std::int32_t exponential(std::int32_t& seed, std::int32_t mean) {
  return round_nearest(draw_exponential(seed, mean));
}

std::int32_t poisson(std::int32_t& seed, std::int32_t mean) {
  const double bound = std::exp(-static_cast<double>(mean));
  std::int32_t count = 0;
  for (double product = draw(seed, 0, 1); bound < product; product *= draw(seed, 0, 1)) ++count;
  return count;
}

std::int32_t chi_square(std::int32_t& seed, std::int32_t freedom) {
  return round_nearest(draw_chi_square(seed, freedom));
}

std::int32_t student_t(std::int32_t& seed, std::int32_t freedom) {
  const double root = std::sqrt(draw_chi_square(seed, freedom) / freedom);
  return round_nearest(draw_normal(seed) / root);
}

std::int32_t erlang(std::int32_t& seed, std::int32_t stages, std::int32_t mean) {
  double product = 1.0;
  for (std::int32_t stage = 0; stage < stages; ++stage) product *= draw(seed, 0, 1);
  return round_nearest(-static_cast<double>(mean) * std::log(product) / stages);
}

}  // namespace vsim::runtime::behaviour::random
