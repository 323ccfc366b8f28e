#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "ir/store/files.h"
#include "runtime/stimulus/plan.h"

namespace vsim::runtime::stimulus {

/// What the sampled cycles showed.
struct Score {
  std::uint64_t cycles = 0;
  std::uint64_t checks = 0;
  std::uint64_t mismatches = 0;
  std::vector<std::string> first_mismatches;  ///< Finished messages.
  std::vector<std::string> unknown_outputs;   ///< Those with an x in the latest cycle.
  std::uint64_t outputs_bytes = 0;            ///< The size of the outputs file at the latest `flush`.
};

/// Checks each cycle against the vectors and writes it to the outputs file.
class Scoreboard {
 public:
  /// Goes on from `score`. `design` and `plan` must outlive it.
  Scoreboard(const ir::Design& design, const Plan& plan, Score score);

  /// `values` has one for each port.
  void add_cycle(std::span<const ir::Logic> values);
  /// `values` are those of the latest cycle.
  const Score& flush(std::span<const ir::Logic> values);

 private:
  void check(std::span<const ir::Logic> values);

  const ir::Design& design_;
  const Plan& plan_;
  Score score_;
  std::vector<std::uint32_t> columns_;  ///< The ports in the outputs file.
  std::unique_ptr<ir::store::OutputFile> file_;
};

}  // namespace vsim::runtime::stimulus
