#include "frontend/lower/bit_graph.h"

#include <algorithm>
#include <numeric>

namespace vsim::frontend::lowering {

std::uint32_t BitGraph::add(std::uint32_t count) {
  const auto first = static_cast<std::uint32_t>(parents_.size());
  // The few bits that come later should not make the lists move.
  if (first == 0) {
    parents_.reserve(std::size_t{count} * 5 / 4);
    sources_.reserve(parents_.capacity());
  }
  parents_.resize(first + count);
  sources_.resize(first + count);
  std::iota(parents_.begin() + first, parents_.end(), first);
  return first;
}

void BitGraph::merge(std::uint32_t a, std::uint32_t b) {
  a = root(a);
  b = root(b);
  parents_[std::max(a, b)] = std::min(a, b);
}

std::uint32_t BitGraph::root(std::uint32_t bit) {
  while (parents_[bit] != bit) bit = parents_[bit] = parents_[parents_[bit]];
  return bit;
}

BitSource BitGraph::origin(std::uint32_t bit) {
  // Clearing each link on the way makes a ring of copies end as undriven.
  chain_.clear();
  for (bit = root(bit); sources_[bit].kind == BitSource::Kind::Bit;) {
    chain_.push_back(bit);
    const std::uint32_t next = root(sources_[bit].id);
    sources_[bit] = {};
    bit = next;
  }
  const BitSource end = sources_[bit];
  const bool is_driven = end.kind != BitSource::Kind::None;
  for (const std::uint32_t link : chain_) {
    if (link != bit) sources_[link] = is_driven ? end : BitSource::bit(bit);
  }
  return is_driven ? end : BitSource{.id = bit};
}

void BitGraph::origins(std::uint32_t first, std::uint32_t count, BitRuns& runs) {
  runs.clear();
  for (std::uint32_t bit = first; bit < first + count; ++bit) {
    const BitSource end = origin(bit);
    append_run(runs, {end.kind == BitSource::Kind::None ? BitSource::constant(ir::Bit::Z) : end});
  }
}

}  // namespace vsim::frontend::lowering
