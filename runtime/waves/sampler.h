#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/waves/net_values.h"
#include "runtime/waves/selection.h"

namespace vsim::runtime::waves {

/// Turns traced nets and variables into the values of a selection's probes.
class Sampler {
 public:
  Sampler(const ir::Design& design, Selection selection);

  const Selection& selection() const { return selection_; }
  /// As of the last `sample`, for a probe of more than one bit; least significant word first.
  std::span<const ir::Word> value(std::uint32_t probe) const {
    return {words_.data() + places_[probe].first_word, words_.data() + places_[probe + 1].first_word};
  }
  /// The same for a probe of one bit.
  ir::Bit bit(std::uint32_t probe) const { return bits_[probe]; }

  ir::Word net(ir::NetId net) const { return nets_[nets_.node_of(net)]; }
  /// The nets that the probes depend on, for `set_net`. It ignores others.
  std::vector<ir::NetId> traced_nets() const { return nets_.sources(); }
  void set_net(ir::NetId net, ir::Word value) { nets_.set(net, value); }
  void set_variable(std::uint32_t variable, std::span<const ir::Word> value);
  /// Ends a tick. Returns the probes that differ from the tick before, and the events that fired.
  std::span<const std::uint32_t> sample();

 private:
  /// A `NetPiece` of a node.
  struct Piece {
    std::uint32_t node = 0;
    std::uint8_t offset = 0;
    std::uint8_t width = 1;
  };
  struct Place {
    std::uint32_t first_word = 0;
    std::uint32_t first_piece = 0;
  };

  /// Whether the probe changed.
  bool gather(std::uint32_t probe);

  Selection selection_;
  NetValues nets_;
  std::vector<Place> places_;  ///< For each probe, and one past the last.
  std::vector<Piece> pieces_;
  std::vector<std::uint32_t> bit_nodes_;  ///< For each probe: the one-bit node that it shows, if it is one.
  Fanout probes_of_node_;
  Fanout probes_of_variable_;

  std::vector<ir::Word> words_;
  std::vector<ir::Bit> bits_;
  WorkSet stale_;
  std::vector<std::uint32_t> changed_;
};

}  // namespace vsim::runtime::waves
