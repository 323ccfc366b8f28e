// Wang and Tropper, Using Genetic Algorithms to Limit the Optimism in Time Warp.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "runtime/engine/options.h"

namespace vsim::runtime {

/// A gene for each worker, from 1 to `kLargestGene`.
using Chromosome = std::vector<std::uint32_t>;
inline constexpr std::uint32_t kLargestGene = 8;

Chromosome random_chromosome(std::size_t genes, std::mt19937_64& random);

/// Searches for the fittest chromosome, trying one at a time, until all survivors are the same.
/// The paper stops there. This search starts over if the winner then keeps falling far short of its fitness.
class GeneticSearch {
 public:
  GeneticSearch(std::size_t genes, const WindowOptions& options, std::uint64_t seed);

  /// The chromosome on trial, or the winner once the search has converged.
  const Chromosome& current() const { return candidates_[converged_ ? 0 : on_trial_].genes; }
  /// Gives the fitness of `current`, which is not negative, and moves on.
  void judge(double fitness);
  bool converged() const { return converged_; }

 private:
  struct Candidate {
    Chromosome genes;
    double fitness = 0;
  };

  void start(std::size_t genes);
  void watch_winner(double fitness);
  std::vector<std::size_t> select_parents();
  void breed();

  WindowOptions options_;
  std::size_t population_;
  std::mt19937_64 random_;
  std::vector<Candidate> candidates_;  ///< The population, and then its children.
  std::size_t on_trial_ = 0;
  bool converged_ = false;
  std::size_t shortfalls_ = 0;  ///< Of the winner, in a row.
};

}  // namespace vsim::runtime
