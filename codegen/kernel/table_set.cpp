#include "codegen/kernel/table_set.h"

namespace vsim::codegen {
namespace {

template <class T>
std::string key_of(const T& plain) {
  return {reinterpret_cast<const char*>(&plain), sizeof plain};
}

Code apply(const Table& table, TableSet::Wiring wiring, const std::array<Code, kLutInputs>& pins,
           Code inner) {
  unsigned entry = 0;
  for (unsigned pin = 0; pin < kLutInputs; ++pin) {
    const unsigned source = wiring[pin];
    Code code = inner;
    if (source < kLutInputs) code = pins[source];
    if (source > TableSet::kFromInner) code = code_of(static_cast<ir::Bit>(source & 3));
    entry |= code << pin;
  }
  return table[entry];
}

/// Four bits a pin, which keeps a key within the string's inline storage.
std::uint32_t pack(TableSet::Wiring wiring) {
  return wiring[0] | wiring[1] << 4 | wiring[2] << 8 | wiring[3] << 12;
}

}  // namespace

TableSet::TableSet() {
  tabulate(1, [](const auto& pins) { return pins[0]; });
}

std::uint32_t TableSet::compose(std::uint32_t outer, Wiring outer_wiring, std::uint32_t inner,
                                Wiring inner_wiring) {
  const std::array key{outer, inner, pack(outer_wiring) << 16 | pack(inner_wiring)};
  const auto [known, is_new] = compositions_.try_emplace(key_of(key));
  if (is_new) {
    known->second = tabulate(kLutInputs, [&](const auto& pins) {
      return apply(tables_[outer], outer_wiring, pins, apply(tables_[inner], inner_wiring, pins, 0));
    });
  }
  return known->second;
}

std::uint32_t TableSet::intern(const Table& table) {
  const auto [known, is_new] = by_content_.try_emplace(key_of(table), tables_.size());
  if (is_new) tables_.push_back(table);
  return known->second;
}

}  // namespace vsim::codegen
