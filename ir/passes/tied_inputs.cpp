#include "ir/passes/tied_inputs.h"

#include "ir/evaluate.h"

namespace vsim::ir {

std::optional<std::uint32_t> TiedInputs::without(const Cell& cell, unsigned pin, Bit level) {
  const auto [entry, is_new] = known_.try_emplace({cell.kind, cell.attribute, pin, level});
  if (is_new) {
    entry->second = cell.kind == CellKind::Table ? table_without(cell.attribute, pin, level)
                                                 : udp_without(cell.attribute, pin, level);
  }
  return entry->second;
}

std::uint32_t TiedInputs::table_without(std::uint32_t table, unsigned pin, Bit level) {
  const std::vector<Bit>& whole = pools_.netlist().tables[table];
  std::vector<Bit> part;
  for (std::size_t entry = 0; entry < whole.size(); ++entry) {
    if (static_cast<Bit>(entry >> 2 * pin & 3) == level) part.push_back(whole[entry]);
  }
  return pools_.table(part);
}

std::optional<std::uint32_t> TiedInputs::udp_without(std::uint32_t udp, unsigned pin, Bit level) {
  std::vector<Udp>& udps = pools_.netlist().udps;
  Udp part = udps[udp];
  const auto column = static_cast<std::int32_t>(pin);
  if (level == Bit::Z) level = Bit::X;
  if (part.sequential) {
    std::vector<Bit> inputs(part.input_count, Bit::X);
    inputs[pin] = level;
    if (evaluate(part, inputs, part.initial, column, Bit::X) != part.initial) return std::nullopt;
  }
  std::erase_if(part.rows, [&](const UdpRow& row) {
    return row.edge_input == column || (row.inputs[pin] >> static_cast<unsigned>(level) & 1) == 0;
  });
  for (UdpRow& row : part.rows) {
    row.inputs.erase(row.inputs.begin() + column);
    if (row.edge_input > column) --row.edge_input;
  }
  --part.input_count;
  udps.push_back(std::move(part));
  return static_cast<std::uint32_t>(udps.size() - 1);
}

}  // namespace vsim::ir
