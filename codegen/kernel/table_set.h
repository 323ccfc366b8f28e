#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "codegen/kernel/op.h"

namespace vsim::codegen {

/// The four-state lookup tables of one LP, each stored once.
class TableSet {
 public:
  /// For each pin of an old table, what drives it in the new one: a pin, or one of the constants below.
  using Wiring = std::array<std::uint8_t, kLutInputs>;
  static constexpr std::uint8_t kFromInner = 4;
  static constexpr std::uint8_t tied_to(ir::Bit bit) { return 8 + static_cast<std::uint8_t>(bit); }

  /// Starts with the identity.
  TableSet();

  /// The table of `function`, which maps an array of `count` codes to a code.
  template <class Function>
  std::uint32_t tabulate(unsigned count, Function function) {
    Table table;
    const unsigned used = (ir::low_mask(count) * kCodeX) & 0xff;
    for (unsigned entry = 0; entry < table.size(); ++entry) {
      std::array<Code, kLutInputs> inputs;
      for (unsigned pin = 0; pin < kLutInputs; ++pin) inputs[pin] = entry >> pin & kCodeX;
      table[entry] = (entry & ~used) == 0 ? function(inputs) : table[entry & used];
    }
    return intern(table);
  }

  /// Passes its first input through.
  static constexpr std::uint32_t identity() { return 0; }
  /// `outer`, rewired, with `inner` driving the pins wired `kFromInner`.
  std::uint32_t compose(std::uint32_t outer, Wiring outer_wiring, std::uint32_t inner, Wiring inner_wiring);

  std::uint32_t intern(const Table& table);

  const Table& operator[](std::uint32_t table) const { return tables_[table]; }
  std::size_t size() const { return tables_.size(); }
  std::vector<Table> release() { return std::move(tables_); }

 private:
  std::vector<Table> tables_;
  std::unordered_map<std::string, std::uint32_t> by_content_;
  std::unordered_map<std::string, std::uint32_t> compositions_;
};

}  // namespace vsim::codegen
