#include "runtime/waves/sampler.h"

#include <algorithm>

#include "ir/word_operations.h"

namespace vsim::runtime::waves {
namespace {

std::vector<ir::NetId> watched_nets(const Selection& selection) {
  std::vector<ir::NetId> nets;
  for (const Probe& probe : selection.probes) {
    for (const ir::NetPiece& piece : probe.pieces) nets.push_back(piece.net);
  }
  return nets;
}

}  // namespace

Sampler::Sampler(const ir::Design& design, Selection selection)
    : selection_(std::move(selection)),
      nets_(design.netlist, watched_nets(selection_)),
      places_(1),
      bits_(selection_.probes.size(), ir::Bit::X),
      stale_(selection_.probes.size()) {
  std::vector<Fanout::Link> node_links;
  std::vector<Fanout::Link> variable_links;
  for (std::uint32_t id = 0; id < selection_.probes.size(); ++id) {
    const Probe& probe = selection_.probes[id];
    for (std::uint32_t bit = 0; bit < probe.width; bit += ir::kWordBits) {
      words_.push_back(probe.is_real ? ir::Word{} : ir::Word::all_x(probe.width - bit));
    }
    for (const ir::NetPiece& piece : probe.pieces) {
      pieces_.push_back({nets_.node_of(piece.net), piece.offset, piece.width});
      node_links.emplace_back(pieces_.back().node, id);
    }
    const bool shows_bit_node = probe.pieces.size() == 1 && nets_.is_bit(pieces_.back().node);
    bit_nodes_.push_back(shows_bit_node ? pieces_.back().node : NetValues::kNoNode);
    if (probe.variable != ir::kNone) variable_links.emplace_back(probe.variable, id);
    if (!probe.pieces.empty()) stale_.insert(id);
    places_.push_back(
        {static_cast<std::uint32_t>(words_.size()), static_cast<std::uint32_t>(pieces_.size())});
  }
  probes_of_node_ = Fanout(nets_.size(), node_links);
  probes_of_variable_ = Fanout(design.behaviour.variables.size(), variable_links);
}

void Sampler::set_variable(std::uint32_t variable, std::span<const ir::Word> value) {
  for (const std::uint32_t probe : probes_of_variable_[variable]) {
    if (!selection_.probes[probe].is_event && std::ranges::equal(value, this->value(probe))) continue;
    std::copy_n(value.begin(), std::min(value.size(), this->value(probe).size()),
                &words_[places_[probe].first_word]);
    stale_.insert(probe);
  }
}

bool Sampler::gather(std::uint32_t probe) {
  const Piece* piece = pieces_.data() + places_[probe].first_piece;
  const Piece* const end = pieces_.data() + places_[probe + 1].first_piece;
  if (piece == end) return true;
  ir::Word* place = &words_[places_[probe].first_word];
  bool changed = false;
  const auto put = [&](ir::Word word) { changed |= std::exchange(*place++, word) != word; };
  ir::Word word;
  unsigned filled = 0;
  for (; piece != end; ++piece) {
    const ir::Word bits = ir::word::slice(nets_[piece->node], piece->offset, piece->width);
    word.value |= bits.value << filled;
    word.unknown |= bits.unknown << filled;
    filled += piece->width;
    if (filled < ir::kWordBits) continue;
    put(word);
    filled -= ir::kWordBits;
    word = filled == 0 ? ir::Word{} : ir::word::slice(bits, piece->width - filled, filled);
  }
  if (filled != 0) put(word);
  return changed;
}

std::span<const std::uint32_t> Sampler::sample() {
  for (const std::uint32_t node : nets_.settle()) stale_.insert(probes_of_node_[node]);
  changed_.clear();
  stale_.drain([&](std::uint32_t probe) {
    if (const std::uint32_t node = bit_nodes_[probe]; node != NetValues::kNoNode) {
      if (std::exchange(bits_[probe], nets_.bit(node)) != nets_.bit(node)) changed_.push_back(probe);
    } else if (gather(probe)) {
      bits_[probe] = value(probe)[0].bit(0);
      changed_.push_back(probe);
    }
  });
  return changed_;
}

}  // namespace vsim::runtime::waves
