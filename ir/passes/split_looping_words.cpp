// `assign carry[8:1] = g | p & carry[7:0]` is a loop of words but not of bits. The places where wiring cuts a
// word spread through the loop's bitwise cells, and each cell becomes one cell for each of its segments.
#include <algorithm>
#include <bit>
#include <unordered_map>

#include "ir/depth_first.h"
#include "ir/passes/passes.h"

namespace vsim::ir {
namespace {

/// The cells that lie on a loop, by Tarjan's strongly connected components, feeders first within each.
std::vector<NetId> find_looping_cells(const Netlist& netlist) {
  constexpr std::uint32_t kOffStack = 0xffffffff;
  std::vector<std::uint32_t> lowest(netlist.size(), kOffStack);
  std::vector<NetId> stack;
  std::vector<NetId> looping;
  const auto enter = [&](NetId net) {
    lowest[index(net)] = static_cast<std::uint32_t>(stack.size());
    stack.push_back(net);
  };
  const auto leave = [&](NetId net) {
    std::uint32_t& own = lowest[index(net)];
    for (const NetId input : netlist.inputs(net)) own = std::min(own, lowest[index(input)]);
    if (stack[own] != net) return;
    const std::size_t first = own;
    if (stack.size() > first + 1) looping.insert(looping.end(), stack.rbegin(), stack.rend() - first);
    for (; stack.size() > first; stack.pop_back()) lowest[index(stack.back())] = kOffStack;
  };
  walk_depth_first(netlist, enter, leave, [](NetId, std::uint32_t) {});
  return looping;
}

bool has_control_pin(CellKind kind) {
  return kind == CellKind::Mux || kind == CellKind::Select || kind == CellKind::Bufif;
}

bool works_bit_by_bit(CellKind kind) {
  return kind == CellKind::Slice || kind == CellKind::Concat || is_bitwise(kind) ||
         (kind >= CellKind::Mux && kind <= CellKind::ResolveOr);
}

class WordSplitter {
 public:
  WordSplitter(Netlist& netlist, std::vector<NetId> cells) : netlist_(netlist), cells_(std::move(cells)) {
    for (const NetId net : cells_) words_[net] = {};
  }

  bool split() {
    while (spread_cuts()) std::ranges::reverse(cells_);
    if (std::ranges::all_of(cells_, [&](NetId net) { return words_[net].starts == 1; })) return false;
    for (const NetId net : cells_) add_segments(net);
    for (const NetId net : cells_) connect_segments(net);
    return true;
  }

 private:
  struct SplitWord {
    std::uint64_t starts = 1;  ///< The lowest bit of each segment.
    std::uint32_t first_segment = 0;
  };

  /// One sweep. Returns whether it found new cuts.
  bool spread_cuts() {
    changed_ = false;
    for (const NetId net : cells_) {
      const Cell& cell = netlist_[net];
      const auto inputs = netlist_.inputs(cell).subspan(has_control_pin(cell.kind) ? 1 : 0);
      unsigned position = 0;
      for (const NetId input : inputs) {
        if (cell.kind == CellKind::Slice) {
          tie(net, input, cell.attribute);
        } else {
          tie(input, net, position);
          if (cell.kind == CellKind::Concat) position += netlist_[input].width;
        }
      }
    }
    return changed_;
  }

  /// `part` lines up with the bits of `whole` from `offset` up.
  void tie(NetId part, NetId whole, unsigned offset) {
    const auto starts = [&](NetId net) { return words_.contains(net) ? words_[net].starts : 1; };
    const unsigned end = offset + netlist_[part].width;
    add_cuts(whole, starts(part) << offset | (end < kWordBits ? std::uint64_t{1} << end : 0));
    add_cuts(part, starts(whole) >> offset);
  }

  void add_cuts(NetId net, std::uint64_t starts) {
    const auto word = words_.find(net);
    if (word == words_.end()) return;
    starts &= low_mask(netlist_[net].width) & ~word->second.starts;
    word->second.starts |= starts;
    changed_ |= starts != 0;
  }

  void add_segments(NetId net) {
    const Cell cell = netlist_[net];
    SplitWord& word = words_[net];
    word.first_segment = netlist_.size();
    const bool is_wiring = cell.kind == CellKind::Slice || cell.kind == CellKind::Concat;
    const std::vector<NetId> unconnected(is_wiring ? 1 : cell.input_count, kNoNet);
    for (std::uint64_t rest = word.starts; rest != 0;) {
      const int start = std::countr_zero(rest);
      rest &= rest - 1;
      const int end = rest == 0 ? cell.width : std::countr_zero(rest);
      netlist_[netlist_.add(is_wiring ? CellKind::Slice : cell.kind, end - start, unconnected)].scope =
          cell.scope;
    }
  }

  /// Also turns the cell itself into the concatenation of its segments.
  void connect_segments(NetId net) {
    const Cell cell = netlist_[net];
    const std::vector<NetId> inputs(netlist_.inputs(cell).begin(), netlist_.inputs(cell).end());
    std::vector<NetId> segments;
    for (unsigned offset = 0; offset < cell.width; offset += netlist_[segments.back()].width) {
      const NetId segment{words_[net].first_segment + static_cast<std::uint32_t>(segments.size())};
      segments.push_back(segment);
      for (unsigned pin = 0; pin < netlist_[segment].input_count; ++pin) {
        const NetId input = segment_input(cell, inputs, pin, offset, netlist_[segment].width);
        netlist_.inputs(segment)[pin] = input;
      }
    }
    const NetId joined = netlist_.add(CellKind::Concat, cell.width, segments);
    netlist_[net] = netlist_[joined];
    netlist_[net].scope = cell.scope;
    netlist_.cells.pop_back();
  }

  NetId segment_input(const Cell& cell, std::span<const NetId> inputs, unsigned pin, unsigned offset,
                      unsigned width) {
    if (pin == 0 && has_control_pin(cell.kind)) return inputs[0];
    if (cell.kind == CellKind::Slice) offset += cell.attribute;
    if (cell.kind == CellKind::Concat) {
      for (; offset >= netlist_[inputs[pin]].width; ++pin) offset -= netlist_[inputs[pin]].width;
    }
    const auto word = words_.find(inputs[pin]);
    if (word != words_.end()) {
      return NetId{word->second.first_segment + std::popcount(word->second.starts & low_mask(offset))};
    }
    const NetId slice = netlist_.add(CellKind::Slice, width, inputs.subspan(pin, 1), offset);
    netlist_[slice].scope = cell.scope;
    return slice;
  }

  Netlist& netlist_;
  std::vector<NetId> cells_;
  std::unordered_map<NetId, SplitWord> words_;
  bool changed_ = false;
};

}  // namespace

bool split_looping_words(Netlist& netlist) {
  std::vector<NetId> cells = find_looping_cells(netlist);
  std::erase_if(cells, [&](NetId net) {
    const Cell& cell = netlist[net];
    return !works_bit_by_bit(cell.kind) || (cell.width == 1 && cell.kind != CellKind::Slice);
  });
  return WordSplitter(netlist, std::move(cells)).split();
}

}  // namespace vsim::ir
