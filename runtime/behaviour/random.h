// The random numbers of IEEE 1364-2005, clause 17.9.3. Every function advances `seed`.
#pragma once

#include <cstdint>

namespace vsim::runtime::behaviour::random {

/// From `low` to `high`, both included.
std::int32_t uniform(std::int32_t& seed, std::int32_t low, std::int32_t high);
/// What `$random` gives.
std::int32_t any(std::int32_t& seed);
/// What `$urandom_range` gives.
std::uint32_t unsigned_between(std::int32_t& seed, std::uint32_t low, std::uint32_t high);

std::int32_t normal(std::int32_t& seed, std::int32_t mean, std::int32_t deviation);
// The first number after the seed must be positive.
std::int32_t exponential(std::int32_t& seed, std::int32_t mean);
std::int32_t poisson(std::int32_t& seed, std::int32_t mean);
std::int32_t chi_square(std::int32_t& seed, std::int32_t freedom);
std::int32_t student_t(std::int32_t& seed, std::int32_t freedom);
std::int32_t erlang(std::int32_t& seed, std::int32_t stages, std::int32_t mean);

}  // namespace vsim::runtime::behaviour::random
