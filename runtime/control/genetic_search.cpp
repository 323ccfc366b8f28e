#include "runtime/control/genetic_search.h"

#include <algorithm>

namespace vsim::runtime {
namespace {

std::uint32_t random_gene(std::mt19937_64& random) {
  return 1 + static_cast<std::uint32_t>(random() % kLargestGene);
}

}  // namespace

Chromosome random_chromosome(std::size_t genes, std::mt19937_64& random) {
  Chromosome chromosome(genes);
  for (std::uint32_t& gene : chromosome) gene = random_gene(random);
  return chromosome;
}

GeneticSearch::GeneticSearch(std::size_t genes, const WindowOptions& options, std::uint64_t seed)
    : options_(options), population_(std::max(options.population, 2U)), random_(seed) {
  start(genes);
}

void GeneticSearch::start(std::size_t genes) {
  candidates_.clear();
  while (candidates_.size() < population_) candidates_.push_back({random_chromosome(genes, random_)});
  on_trial_ = shortfalls_ = 0;
  converged_ = false;
}

void GeneticSearch::watch_winner(double fitness) {
  shortfalls_ = fitness < candidates_.back().fitness / 2 ? shortfalls_ + 1 : 0;
  if (shortfalls_ == population_) start(current().size());
}

void GeneticSearch::judge(double fitness) {
  if (converged_) return watch_winner(fitness);
  candidates_[on_trial_].fitness = fitness;
  if (++on_trial_ < candidates_.size()) return;
  std::ranges::stable_sort(candidates_, std::greater(), &Candidate::fitness);
  candidates_.resize(population_);
  converged_ =
      std::ranges::all_of(candidates_, [&](const Candidate& c) { return c.genes == candidates_[0].genes; });
  on_trial_ = population_;
  if (!converged_) breed();
}

/// In proportion to fitness: by independent spins of a wheel, or by evenly spaced pointers on one spin.
std::vector<std::size_t> GeneticSearch::select_parents() {
  std::vector<double> wheel;
  double total = 0;
  for (const Candidate& candidate : candidates_) wheel.push_back(total += candidate.fitness);
  std::uniform_real_distribution<> spin;
  const double offset = spin(random_);
  std::vector<std::size_t> parents;
  for (std::size_t pointer = 0; pointer < population_; ++pointer) {
    const double place = options_.universal_sampling
                             ? (offset + static_cast<double>(pointer)) / static_cast<double>(population_)
                             : spin(random_);
    parents.push_back(
        static_cast<std::size_t>(std::ranges::lower_bound(wheel, place * total) - wheel.begin()));
  }
  std::ranges::shuffle(parents, random_);
  return parents;
}

void GeneticSearch::breed() {
  const std::vector<std::size_t> parents = select_parents();
  std::bernoulli_distribution mutates(options_.mutation);
  for (std::size_t first = 0; first < population_; first += 2) {
    Chromosome a = candidates_[parents[first]].genes;
    Chromosome b = candidates_[parents[(first + 1) % population_]].genes;
    if (a.size() > 1)
      for (std::size_t gene = 1 + random_() % (a.size() - 1); gene < a.size(); ++gene)
        std::swap(a[gene], b[gene]);
    for (Chromosome* child : {&a, &b}) {
      for (std::uint32_t& gene : *child)
        if (mutates(random_)) gene = random_gene(random_);
      candidates_.push_back({std::move(*child)});
    }
  }
  candidates_.resize(2 * population_);
}

}  // namespace vsim::runtime
