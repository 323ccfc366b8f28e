#include "frontend/lower/cell_builder.h"

#include <algorithm>

#include "ir/word_operations.h"

namespace vsim::frontend::lowering {
namespace {

ir::Word repeated_level(BitSource constant, unsigned width) {
  return ir::word::sign_extend(ir::Word::of(static_cast<ir::Bit>(constant.id)), 1, width);
}

}  // namespace

ir::NetId CellBuilder::add(ir::CellKind kind, unsigned width, std::span<const ir::NetId> inputs,
                           std::uint32_t attribute) {
  const ir::NetId net = netlist_.add(kind, width, inputs, attribute);
  netlist_[net].scope = scope_;
  return net;
}

ir::NetId CellBuilder::constant(ir::Word value, unsigned width) {
  const std::uint32_t attribute = pools_.constant(value);
  const auto [entry, is_new] = constants_.try_emplace(std::uint64_t{attribute} << 8 | width);
  if (is_new) entry->second = add(ir::CellKind::Constant, width, {}, attribute);
  return entry->second;
}

ir::NetId CellBuilder::delayed(ir::NetId pin, unsigned width, std::uint32_t delay) {
  const ir::NetId copy = add(ir::CellKind::Slice, width, {pin});
  netlist_[copy].delay = delay;
  return copy;
}

ir::NetId CellBuilder::pin(BitSource source, unsigned width) {
  switch (source.kind) {
    case BitSource::Kind::Net:
      return pin({ir::NetId{source.id}, source.offset, static_cast<std::uint8_t>(width)});
    case BitSource::Kind::Bit:
      return width == 1 ? bit_pin(source.id) : add(ir::CellKind::Slice, width, {}, source.id);
    default: return constant(repeated_level(source, width), width);
  }
}

ir::NetId CellBuilder::pin(ir::NetPiece piece) {
  if (netlist_[piece.net].width == piece.width) return piece.net;
  const auto [entry, is_new] =
      slices_.try_emplace(std::uint64_t{index(piece.net)} << 16 | piece.offset << 8 | piece.width);
  if (is_new) entry->second = add(ir::CellKind::Slice, piece.width, {piece.net}, piece.offset);
  return entry->second;
}

ir::NetId CellBuilder::pin(const BitRuns& runs) {
  if (runs.size() == 1) return pin(runs[0].source, runs[0].width);
  std::vector<ir::NetId> parts;
  unsigned width = 0;
  for (const BitRun& run : runs) {
    parts.push_back(pin(run.source, run.width));
    width += run.width;
  }
  return add(ir::CellKind::Concat, width, parts);
}

void CellBuilder::add_pieces(const BitRuns& runs, std::vector<ir::NetPiece>& pieces) {
  ir::Word gathered;
  unsigned count = 0;
  const auto flush = [&] {
    if (count > 0) pieces.push_back({constant(gathered, count), 0, static_cast<std::uint8_t>(count)});
    gathered = {};
    count = 0;
  };
  for (const BitRun& run : runs) {
    if (run.source.kind == BitSource::Kind::Net) {
      flush();
      pieces.push_back({ir::NetId{run.source.id}, run.source.offset, static_cast<std::uint8_t>(run.width)});
      continue;
    }
    for (std::uint32_t rest = run.width; rest > 0;) {
      const unsigned width = std::min(rest, ir::kWordBits - count);
      const ir::Word bits = repeated_level(run.source, width);
      gathered = {gathered.value | bits.value << count, gathered.unknown | bits.unknown << count};
      count += width;
      rest -= width;
      if (count == ir::kWordBits) flush();
    }
  }
  flush();
}

}  // namespace vsim::frontend::lowering
