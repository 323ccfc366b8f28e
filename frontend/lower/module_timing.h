// A module's paths and timing checks, bit by bit, apart from the numbers that SDF may replace.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "ir/passes/attribute_pools.h"
#include "ir/specify.h"

namespace vsim::frontend::lowering {

/// One bit of a signal.
struct TerminalBit {
  ir::SignalId signal = ir::kNoSignal;
  std::uint32_t offset = 0;

  friend auto operator<=>(const TerminalBit&, const TerminalBit&) = default;
};

struct BitPath {
  std::uint32_t origin = 0;  ///< Into `Module::paths`.
  TerminalBit source;
  TerminalBit destination;
  ir::NetId cell{};  ///< The `PathDelay`. Its paths are next to each other.
  std::uint16_t source_pin = 0;
  std::uint16_t condition_pin = 0;
  ir::EdgeSet edges = ir::kAnyEdge;
};

/// A `TimingCheck` cell.
struct CheckCell {
  ir::NetId cell{};
  bool checks_before = true;
  bool checks_after = true;
};

struct BitCheck {
  std::uint32_t origin = 0;  ///< Into `Module::checks`.
  TerminalBit reference;
  TerminalBit data;
  std::uint32_t reference_copy = 0;  ///< Into `ModuleTiming::copies`.
  std::uint32_t data_copy = 0;
  ir::TimingCheck check;  ///< Without its limits.
  std::vector<CheckCell> cells;
};

/// `ir::TimingCheck::before` and `after`, which here may be negative.
struct CheckLimits {
  std::int64_t before = 0;
  std::int64_t after = 0;
};

struct TimingValues {
  std::vector<ir::TransitionDelays> delays;  ///< By path.
  std::vector<CheckLimits> limits;           ///< By check.
};

struct ModuleTiming {
  std::vector<BitPath> paths;
  std::vector<BitCheck> checks;
  /// The cells through which checks and delayed nets see each terminal. Negative limits delay them.
  std::vector<ir::NetId> copies;
  TimingValues declared;
};

/// Sets the kinds and attributes of the timing cells among a module's or an instance's `cells`.
void apply_timing(const ModuleTiming& timing, const TimingValues& values, std::span<ir::Cell> cells,
                  ir::AttributePools& pools);

}  // namespace vsim::frontend::lowering
