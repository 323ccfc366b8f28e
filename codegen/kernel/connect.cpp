// Builds the lists through which a change finds its readers.
#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "codegen/kernel/layout.h"

namespace vsim::codegen {
namespace {

/// Readers grouped by the node that they read.
template <class T>
class ByNode {
 public:
  ByNode(std::vector<ReaderOf<T>> pairs, std::size_t node_count)
      : start_(node_count + 2), readers_(pairs.size()) {
    for (const auto& pair : pairs) ++start_[pair.node + 2];
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (const auto& pair : pairs) readers_[start_[pair.node + 1]++] = pair.reader;
  }

  Range range(NodeId node) const { return {start_[node], start_[node + 1] - start_[node]}; }
  std::span<const T> operator[](NodeId node) const { return range(node).of(readers_); }
  std::vector<T> release() { return std::move(readers_); }

 private:
  std::vector<std::uint32_t> start_;
  std::vector<T> readers_;
};

class Connector {
 public:
  Connector(const Layout& layout, Readers& readers, std::size_t node_count, Program& program)
      : layout_(layout),
        program_(program),
        listeners_(std::move(readers.listeners), node_count),
        pins_(std::move(readers.pins), node_count) {}

  void run(const std::vector<NodeId>& gate_outputs) {
    for (const NodeId node : layout_.signal_nodes()) add_signal(node, pins_.range(node), everyone);
    for (std::size_t gate = 0; gate < gate_outputs.size(); ++gate) connect_gate(gate, gate_outputs[gate]);
    for (const Layout::Compared& compared : layout_.regions()) connect_region(compared);
    program_.pins = pins_.release();
    program_.pins.resize(program_.pins.size() + kPinBurst);
  }

 private:
  static bool is_block(Listener listener) { return listener.kind == Listener::Kind::Block; }

  static bool everyone(Listener /*listener*/) { return true; }

  template <class Filter>
  void add_signal(NodeId node, Range pins, Filter is_told) {
    Range listeners{.first = static_cast<std::uint32_t>(program_.listeners.size())};
    for (const Listener listener : listeners_[node]) {
      if (!is_told(listener)) continue;
      program_.listeners.push_back(listener);
      ++listeners.count;
    }
    program_.signals.push_back({layout_.place_of(node), pins, listeners});
  }

  void connect_gate(std::size_t index, NodeId output) {
    const std::size_t slot = program_.first_gate + index * sizeof(Gate);
    auto gate = load<Gate>(program_.arena.data(), slot);
    const Range pins = pins_.range(output);
    gate.first_pin = pins.first;
    gate.pin_count = std::min<std::uint32_t>(pins.count, std::numeric_limits<std::uint8_t>::max());
    const bool has_signal = pins.count > gate.pin_count || !listeners_[output].empty();
    gate.rare |= (has_signal ? Gate::kHasSignal : 0) | (pins.count > kPinBurst ? Gate::kManyPins : 0);
    program_.gate_signals.push_back(has_signal ? program_.signals.size() : kNoSignal);
    if (has_signal) add_signal(output, {pins.first + gate.pin_count, pins.count - gate.pin_count}, everyone);
    store(program_.arena.data(), slot, gate);
  }

  void start_chunk() {
    program_.chunks.push_back(
        {.first_signal = static_cast<std::uint32_t>(program_.signals.size()),
         .readers = {.first = static_cast<std::uint32_t>(program_.chunk_readers.size())}});
  }

  void add_reader(Chunk& chunk, std::uint32_t block, std::uint64_t value) {
    const auto known = std::span(program_.chunk_readers).subspan(chunk.readers.first);
    const auto reader = std::ranges::find(known, block, &Chunk::Reader::block);
    if (reader != known.end()) {
      reader->values |= value;
    } else {
      program_.chunk_readers.push_back({value, block});
      ++chunk.readers.count;
    }
  }

  void connect_region(const Layout::Compared& compared) {
    for (const NodeId node : compared.nodes) {
      const Place place = layout_.place_of(node);
      const std::uint32_t offset = (place.slot - compared.region.begin) % kChunkBytes;
      if (offset == 0) {
        finish_chunk();
        start_chunk();
      }
      Chunk& chunk = program_.chunks.back();
      const std::uint64_t value = std::uint64_t{1} << offset;
      (place.holds_word ? chunk.words : chunk.codes) |= value;
      // With many readers, testing a mask for each would cost more than following the list when it changes.
      const bool by_mask = listeners_[node].size() <= kMostMaskedReaders;
      const auto needs_signal = [&](Listener listener) {
        if (is_block(listener)) return !by_mask;
        return listener.kind != Listener::Kind::Export || place.holds_word ||
               program_.exports[listener.target].reader < ir::kFirstCellLp;
      };
      for (const Listener listener : listeners_[node]) {
        if (needs_signal(listener)) continue;
        is_block(listener) ? add_reader(chunk, listener.target, value)
                           : add_bulk_export(listener.target, value);
      }
      if (!pins_[node].empty() || std::ranges::any_of(listeners_[node], needs_signal)) {
        chunk.signals |= value;
        add_signal(node, pins_.range(node), needs_signal);
      }
    }
    finish_chunk();
  }

  void add_bulk_export(std::uint32_t index, std::uint64_t value) {
    auto& [values, ports] = bulk_by_reader_[program_.exports[index].reader];
    values |= value;
    ports.push_back(program_.exports[index].port);
  }

  void finish_chunk() {
    if (bulk_by_reader_.empty()) return;
    program_.chunks.back().bulk_exports = {static_cast<std::uint32_t>(program_.bulk_exports.size()),
                                           static_cast<std::uint32_t>(bulk_by_reader_.size())};
    for (const auto& [reader, bulk] : bulk_by_reader_) {
      program_.bulk_exports.push_back(
          {bulk.first, reader, static_cast<std::uint32_t>(program_.bulk_ports.size())});
      program_.bulk_ports.insert(program_.bulk_ports.end(), bulk.second.begin(), bulk.second.end());
    }
    bulk_by_reader_.clear();
  }

  static constexpr std::size_t kMostMaskedReaders = 16;

  const Layout& layout_;
  Program& program_;
  ByNode<Listener> listeners_;
  ByNode<GatePin> pins_;
  std::map<std::uint32_t, std::pair<std::uint64_t, std::vector<std::uint32_t>>> bulk_by_reader_;
};

}  // namespace

void connect(const Layout& layout, Readers readers, std::size_t node_count, Program& program) {
  Connector(layout, readers, node_count, program).run(readers.gate_outputs);
}

}  // namespace vsim::codegen
