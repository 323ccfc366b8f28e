#include "frontend/synthesis/cell_builder.h"

#include <algorithm>
#include <array>

#include "ir/evaluate.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;
using ir::NetId;

constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t more) {
  hash = (hash ^ more) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 29;
}

constexpr std::uint64_t hash_of(CellKind kind, unsigned width, std::uint64_t first, std::uint64_t second) {
  return mix(mix(mix(static_cast<std::uint64_t>(kind) << 8, width), first), second);
}

bool is_commutative(CellKind kind) {
  using enum CellKind;
  return ir::is_bitwise(kind) || kind == Equal || kind == CaseEqual || kind == Add || kind == Multiply;
}

}  // namespace

CellBuilder::CellBuilder(const Fragment& source) {
  fragment_.memories = source.memories;
  fragment_.netlist.memories = source.netlist.memories;
  for (std::uint32_t id = 0; id < source.memories.size(); ++id) {
    memories_[{source.memories[id].signal, source.memories[id].offset}] = ir::MemoryId{id};
  }
}

NetId CellBuilder::add(CellKind kind, unsigned width, std::span<const NetId> inputs,
                       std::uint32_t attribute) {
  const NetId net = fragment_.netlist.add(kind, width, inputs, attribute);
  levels_.push_back(levels_of(netlist(), netlist()[net], levels_));
  return net;
}

template <class Predicate>
NetId CellBuilder::find(std::uint64_t hash, Predicate matches) const {
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    if (matches(entry->second, netlist()[entry->second])) return entry->second;
  }
  return ir::kNoNet;
}

NetId CellBuilder::find_or_add(CellKind kind, unsigned width, std::span<const NetId> inputs,
                               std::uint32_t attribute) {
  std::uint64_t hash = hash_of(kind, width, attribute, inputs.size());
  for (const NetId input : inputs) hash = mix(hash, ir::index(input));
  const NetId found = find(hash, [&](NetId, const ir::Cell& cell) {
    return cell.kind == kind && cell.width == width && cell.attribute == attribute &&
           std::ranges::equal(netlist().inputs(cell), inputs);
  });
  return found != ir::kNoNet ? found : by_hash_.emplace(hash, add(kind, width, inputs, attribute))->second;
}

NetId CellBuilder::constant_net(ir::Word value, unsigned width) {
  std::vector<ir::Word>& constants = fragment_.netlist.constants;
  const std::uint64_t hash = hash_of(CellKind::Constant, width, value.value, value.unknown);
  const NetId found = find(hash, [&](NetId, const ir::Cell& cell) {
    return cell.kind == CellKind::Constant && cell.width == width && constants[cell.attribute] == value;
  });
  if (found != ir::kNoNet) return found;
  constants.push_back(value);
  return by_hash_.emplace(hash, add(CellKind::Constant, width, {}, constants.size() - 1))->second;
}

NetId CellBuilder::signal_net(const Piece& piece) {
  const std::uint64_t hash =
      mix(hash_of(CellKind::External, piece.width, piece.id, piece.word), piece.offset);
  const NetId found = find(hash, [&](NetId net, const ir::Cell& cell) {
    return cell.kind == CellKind::External && bits(net).pieces().front() == piece;
  });
  if (found != ir::kNoNet) return found;
  const NetId net = add(CellKind::External, piece.width, {}, 0);
  read_index_[ir::index(net)] = fragment_.reads.size();
  fragment_.reads.push_back({net, ir::SignalId{piece.id}, piece.word, piece.offset});
  return by_hash_.emplace(hash, net)->second;
}

NetId CellBuilder::piece_net(const Piece& piece) {
  if (piece.is_constant()) return constant_net(piece.constant, piece.width);
  if (piece.source == Piece::Source::Signal) return signal_net(piece);
  const NetId whole{piece.id};
  if (piece.width == netlist()[whole].width) return whole;
  return find_or_add(CellKind::Slice, piece.width, std::array{whole}, piece.offset);
}

NetId CellBuilder::net(const Bits& value) {
  const std::vector<Piece>& pieces = value.pieces();
  std::vector<NetId> parts;
  for (std::size_t next = 0; next < pieces.size();) {
    const Piece& piece = pieces[next++];
    const Piece sign = piece.slice(piece.width - 1, 1);
    unsigned width = piece.width;
    for (; next < pieces.size() && pieces[next] == sign; ++next) ++width;
    const NetId part = piece_net(piece);
    parts.push_back(width == piece.width ? part
                                         : find_or_add(CellKind::SignExtend, width, std::array{part}, 0));
  }
  return parts.size() == 1 ? parts[0] : find_or_add(CellKind::Concat, value.width(), parts, 0);
}

std::vector<NetId> CellBuilder::nets(const Bits& value) { return input_nets(value.split()); }

std::vector<NetId> CellBuilder::input_nets(std::span<const Bits> inputs) {
  std::vector<NetId> all;
  all.reserve(inputs.size());
  for (const Bits& input : inputs) all.push_back(net(input));
  return all;
}

// Wiring cells are at most three deep, as `net` makes them.
Bits CellBuilder::bits(NetId net) const {
  const ir::Cell& cell = netlist()[net];
  const std::span<const NetId> inputs = netlist().inputs(cell);
  switch (cell.kind) {
    case CellKind::Constant: return Bits::of(netlist().constants[cell.attribute], cell.width);
    case CellKind::External:
      return Bits::of_signal(tap(net).signal, tap(net).word, tap(net).offset, cell.width);
    case CellKind::Slice: return bits(inputs[0]).slice(cell.attribute, cell.width);
    case CellKind::SignExtend: return bits(inputs[0]).resized(cell.width, true);
    case CellKind::Concat: {
      Bits all;
      for (const NetId input : inputs) all.append(bits(input));
      return all;
    }
    default: return Bits::of_net(net, cell.width);
  }
}

std::vector<Bits> CellBuilder::inputs_of(const Bits& value, CellKind kind) const {
  std::vector<Bits> inputs;
  if (value.pieces().size() != 1 || value.pieces()[0].source != Piece::Source::Net) return inputs;
  const ir::Cell& cell = netlist()[NetId{value.pieces()[0].id}];
  if (cell.kind != kind || cell.width != value.width()) return inputs;
  for (const NetId input : netlist().inputs(cell)) inputs.push_back(bits(input));
  return inputs;
}

Levels CellBuilder::levels(const Bits& value) const {
  Levels widest = Levels::TwoState;
  for (const Piece& piece : value.pieces()) {
    if (piece.source == Piece::Source::Signal) return Levels::Any;
    widest = std::max(widest, piece.is_constant() ? levels_of(piece.constant) : levels_[piece.id]);
  }
  return widest;
}

// The cell gets a netlist of its own, so that an unrolled loop leaves nothing behind.
Bits CellBuilder::fold(CellKind kind, unsigned width, std::span<const Bits> inputs, std::uint32_t attribute) {
  ir::Netlist alone;
  std::vector<NetId> pins;
  for (const Bits& input : inputs)
    pins.push_back(alone.add_constant(input.pieces()[0].constant, input.width()));
  const NetId result = alone.add(kind, width, pins, attribute);
  return Bits::of(ir::evaluate(alone, alone[result], alone.constants), width);
}

Bits CellBuilder::cell(CellKind kind, unsigned width, std::span<const Bits> inputs, std::uint32_t attribute) {
  if (ir::is_pure(kind) && std::ranges::all_of(inputs, &Bits::is_constant)) {
    return fold(kind, width, inputs, attribute);
  }
  std::vector<NetId> pins = input_nets(inputs);
  if (is_commutative(kind)) {
    const auto rank = [&](NetId pin) { return std::pair(netlist()[pin].kind == CellKind::Constant, pin); };
    std::ranges::sort(pins, {}, rank);
  }
  return Bits::of_net(find_or_add(kind, width, pins, attribute), width);
}

Bits CellBuilder::clocked(CellKind kind, unsigned width, std::span<const Bits> inputs,
                          ir::Clocking clocking) {
  fragment_.netlist.clockings.push_back(std::move(clocking));
  const ir::NetId net = add(kind, width, input_nets(inputs), netlist().clockings.size() - 1);
  fragment_.netlist[net].scope = process_;
  return Bits::of_net(net, width);
}

Bits CellBuilder::latch(const Bits& enable, const Bits& data, ir::Word initial) {
  const std::array pins{net(enable), net(data)};
  fragment_.netlist.constants.push_back(initial);
  return Bits::of_net(add(CellKind::Latch, data.width(), pins, netlist().constants.size() - 1), data.width());
}

Bits CellBuilder::transport(const Bits& data, ir::Tick delay) {
  std::vector<ir::Tick>& ticks = fragment_.netlist.ticks;
  const auto position = static_cast<std::uint32_t>(std::ranges::find(ticks, delay) - ticks.begin());
  if (position == ticks.size()) ticks.push_back(delay);
  return Bits::of_net(find_or_add(CellKind::Transport, data.width(), std::array{net(data)}, position),
                      data.width());
}

ir::MemoryId CellBuilder::memory(MemoryColumn column, const ir::Memory& shape) {
  const ir::MemoryId next{static_cast<std::uint32_t>(fragment_.memories.size())};
  if (column.signal != ir::kNoSignal) {
    const auto [entry, is_new] = memories_.try_emplace({column.signal, column.offset}, next);
    if (!is_new) return entry->second;
  }
  fragment_.memories.push_back(column);
  fragment_.netlist.memories.push_back(shape);
  return next;
}

void CellBuilder::drive(ir::SignalId signal, std::uint64_t word, std::uint32_t offset, const Bits& value) {
  for (const NetId part : nets(value)) {
    fragment_.writes.push_back({part, signal, word, offset});
    offset += netlist()[part].width;
  }
}

}  // namespace vsim::frontend::synthesis
