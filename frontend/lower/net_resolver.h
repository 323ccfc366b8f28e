// Gives each class of bits its one source. Strong drivers resolve by words; only where strengths meet, or are
// asked for, does a class get a strength code, which is 8 more bits of the graph.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "frontend/lower/bit_graph.h"
#include "frontend/lower/cell_builder.h"
#include "frontend/lower/module_circuit.h"
#include "frontend/syntax/source_set.h"

namespace vsim::frontend::lowering {

/// All numbers are those of the flat design, and all merging is over.
class NetResolver {
 public:
  NetResolver(BitGraph& bits, CellBuilder& cells, const SourceSet& sources)
      : bits_(bits), cells_(cells), sources_(sources) {}

  void drive(std::uint32_t bit, BitSource source, std::uint32_t instance);
  void drive(std::uint32_t bit, BitSource source, std::uint32_t instance, const DriverStrength& strength);
  void set_kind(std::uint32_t bit, ir::SignalKind kind);
  void add_switch(TwoWaySwitch link);

  /// The first bit of the class's strength code.
  std::uint32_t code_bits(std::uint32_t bit);

  /// The class takes `value` while `enable` is 1. Returns a bit with the value that it would have had.
  std::uint32_t force(std::uint32_t bit, ir::NetId enable, ir::NetId value);

  void resolve();

 private:
  struct Contender {
    std::uint32_t root = 0;
    std::uint32_t instance = 0;
    BitSource source;
    DriverStrength strength;
  };
  struct Force {
    ir::NetId enable{};
    ir::NetId value{};
    std::uint32_t unforced = 0;
  };
  using Contenders = std::span<const Contender>;

  void contest(std::uint32_t root, std::uint32_t instance);
  Contenders contenders(std::uint32_t root) const;
  ir::SignalKind kind(std::uint32_t root) const;

  std::size_t resolve_class(Contenders drivers);
  unsigned resolve_word(Contenders drivers);
  ir::NetId fold(ir::CellKind kind, unsigned width, std::vector<ir::NetId> pins, std::uint32_t attribute = 0);

  void resolve_islands();
  void resolve_island(std::span<const TwoWaySwitch> links);
  void show_code(std::uint32_t root);
  void set_code(std::uint32_t root, ir::NetId code);
  ir::NetId read_code(std::uint32_t bit);
  ir::NetId own_code(std::uint32_t root);
  ir::NetId driver_code(const Contender& driver);
  ir::NetId fixed_code(ir::NetId enable, ir::NetId value, ir::Drive drive);
  ir::NetId switch_code(ir::NetId enable, ir::NetId code, bool is_resistive);
  ir::NetId resolved_code(std::vector<ir::NetId> codes);
  ir::NetId value_of(ir::NetId code);
  ir::NetId with_charge(std::uint32_t root, ir::NetId code);

  ir::NetId forced_code(std::uint32_t root, ir::NetId code);

  BitGraph& bits_;
  CellBuilder& cells_;
  const SourceSet& sources_;
  /// The drivers of each class that has more than a single strong one, which is simply its source.
  std::vector<Contender> contenders_;
  std::vector<bool> is_contested_;
  std::map<std::uint32_t, ir::SignalKind> kinds_;
  std::vector<TwoWaySwitch> switches_;
  std::multimap<std::uint32_t, Force> forces_;
  std::unordered_map<std::uint32_t, std::uint32_t> code_bits_;
  std::vector<std::uint32_t> wanted_codes_;
};

}  // namespace vsim::frontend::lowering
