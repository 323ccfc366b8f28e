// Time, random numbers and checksums for models in continuous time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "runtime/engine/model.h"

namespace vsim::pdes {

/// Ticks are so fine that two unrelated events almost never share one. An epsilon delay is one
/// `VirtualTime::step` within the tick.
inline constexpr double kTicksPerUnit = 0x1p40;
/// In model units. The sum of two times up to this one still fits a tick.
inline constexpr double kLatestTime = 0x1p22;

inline std::uint64_t to_ticks(double units) {
  return static_cast<std::uint64_t>(static_cast<std::int64_t>(std::min(units, kLatestTime) * kTicksPerUnit));
}

/// The finaliser of SplitMix64.
constexpr std::uint64_t mix(std::uint64_t value) {
  value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9;
  value = (value ^ value >> 27) * 0x94d049bb133111eb;
  return value ^ value >> 31;
}

constexpr std::uint64_t fold(std::uint64_t checksum, std::uint64_t value) {
  return mix(checksum + 1) ^ value;
}

/// SplitMix64: one word of state, which is cheap to save.
class Random {
 public:
  Random() = default;
  Random(std::uint64_t seed, std::uint64_t stream) : state_(mix(mix(seed) + stream)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }
  /// In (0, 1].
  double uniform() { return static_cast<double>(static_cast<std::int64_t>(next() >> 11) + 1) * 0x1p-53; }
  std::uint32_t below(std::uint32_t count) {
    return static_cast<std::uint32_t>((next() >> 32) * count >> 32);
  }
  /// Exponentially distributed, and at least 1.
  std::uint64_t delay_ticks(double rate) { return to_ticks(-std::log(uniform()) / rate) + 1; }

 private:
  std::uint64_t state_ = 0;
};

/// Gives each worker one run of neighbouring items.
constexpr std::uint32_t block_of(std::uint32_t item, std::uint32_t items, std::uint32_t workers) {
  return static_cast<std::uint32_t>(std::uint64_t{item} * workers / items);
}

/// A model whose final state can be compared between runs.
class CheckedModel : public runtime::Model {
 public:
  /// After the run, on rank 0.
  std::uint64_t checksum() const { return checksum_; }

 protected:
  void add_to_checksum(std::uint64_t value) { checksum_ = fold(checksum_, value); }

 private:
  std::uint64_t checksum_ = 0;
};

}  // namespace vsim::pdes
