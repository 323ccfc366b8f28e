// How a design without a testbench is to be driven.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runtime/stimulus/port_roles.h"
#include "runtime/stimulus/vector_file.h"

namespace vsim::runtime::stimulus {

inline constexpr std::uint64_t kDefaultCycles = 1000;

struct Options {
  std::uint64_t cycles = 0;  ///< 0 is one for each vector, or else `kDefaultCycles`.
  std::uint64_t reset_cycles = 2;
  std::uint64_t seed = 1;
  ir::Tick period = 0;  ///< 0 is long enough for the design to settle.
  std::vector<std::string> clocks;
  std::vector<std::string> resets;
  std::string vectors_path;
  std::string vectors_text;
  std::string outputs_path;
};

/// A cycle starts with the clock's fall. The inputs change after a quarter of it; after half of it the
/// outputs are sampled and the clock rises.
struct Plan {
  bool active = false;      ///< Otherwise the design has a testbench, and its ports stay unconnected.
  std::vector<Role> roles;  ///< By port.
  ir::Tick period = 0;
  std::uint64_t cycles = 0;
  std::uint64_t reset_cycles = 0;
  std::uint64_t seed = 1;
  std::optional<VectorTable> vectors;
  std::uint64_t first_vector_cycle = 0;  ///< After the reset, if the vectors have no column for it.
  std::string outputs_path;
};

/// The result points into `design`. Throws `ir::InputError`.
Plan make_plan(const ir::Design& design, const Options& options);

/// Lines that tell the user what was chosen.
std::vector<std::string> describe(const ir::Design& design, const Plan& plan);

}  // namespace vsim::runtime::stimulus
