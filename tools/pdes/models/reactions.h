// A spatial reaction network by the Next Reaction Method, as in Andelfinger, Köster and Uhrmacher,
// section 4.3.
#pragma once

#include <array>

#include "tools/pdes/models/stochastic.h"

namespace vsim::pdes {

struct ReactionOptions {
  std::uint32_t subvolumes = 64;
  std::uint32_t molecules = 20;  ///< In each subvolume at the start, all of the first species.
  double coupling = 1;           ///< The rate of diffusion over the rate of the first reaction.
  std::uint64_t seed = 1;
  double end_time = 10;
};

/// Subvolumes lie on a torus. In each, five species turn into one another in a cycle, and the first also
/// diffuses to the four neighbours. Every reaction is an LP with its own copy of its reactant's population;
/// a firing tells the dependent reactions an epsilon later, and they reschedule.
class ReactionNetwork final : public CheckedModel {
 public:
  static constexpr std::uint32_t kSpecies = 5;
  static constexpr std::uint32_t kDirections = 4;
  /// The cycle's reactions, numbered as their reactants, and then the diffusions.
  static constexpr std::uint32_t kReactionsPerSubvolume = kSpecies + kDirections;
  /// How often a molecule of each species turns into the next.
  static constexpr std::array<double, kSpecies> kRates{1, 2, 0.5, 1.5, 1};

  /// The final state, summed over the subvolumes.
  struct Totals {
    std::array<std::int64_t, kSpecies> molecules{};
    std::uint64_t cycle_firings = 0;
    std::uint64_t diffusion_firings = 0;
  };

  explicit ReactionNetwork(const ReactionOptions& options);

  /// After the run, on rank 0.
  const Totals& totals() const { return totals_; }

  std::uint32_t lp_count() const override { return options_.subvolumes * kReactionsPerSubvolume; }
  std::unique_ptr<runtime::LogicalProcess> create(runtime::LpId lp) override;
  std::uint32_t initial_worker(runtime::LpId lp, std::uint32_t workers) const override;
  std::uint64_t period() const override;
  void summarize(runtime::LpId lp, const runtime::LogicalProcess& process,
                 runtime::ByteBuffer& summary) override;
  void collect(runtime::LpId lp, runtime::Bytes summary) override;

 private:
  std::uint32_t neighbour(std::uint32_t subvolume, std::uint32_t direction) const;

  ReactionOptions options_;
  std::uint32_t columns_ = 1;  ///< The torus is as nearly square as the count of subvolumes allows.
  Totals totals_;
};

}  // namespace vsim::pdes
