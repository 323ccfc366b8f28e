#include "frontend/lower/lower_gates.h"

#include <limits>

#include "ir/evaluate.h"

namespace vsim::frontend::lowering {
namespace {

using ir::CellKind;
using ir::GateKind;

std::vector<ir::Bit> tabulate(const ir::Udp& udp) {
  std::vector<ir::Bit> table(std::size_t{1} << 2 * udp.input_count);
  std::vector<ir::Bit> inputs(udp.input_count);
  for (std::size_t entry = 0; entry < table.size(); ++entry) {
    for (std::size_t pin = 0; pin < inputs.size(); ++pin)
      inputs[pin] = static_cast<ir::Bit>(entry >> 2 * pin & 3);
    table[entry] = evaluate(udp, inputs);
  }
  return table;
}

CellKind logic_kind(GateKind kind) {
  switch (kind) {
    case GateKind::Nand:
    case GateKind::Not: return CellKind::Nand;
    case GateKind::Or: return CellKind::Or;
    case GateKind::Nor: return CellKind::Nor;
    case GateKind::Xor: return CellKind::Xor;
    case GateKind::Xnor: return CellKind::Xnor;
    default: return CellKind::And;
  }
}

class GateLowering {
 public:
  GateLowering(ModuleBuilder& builder, PrimitiveCells& primitives)
      : builder_(builder), cells_(builder.cells()), primitives_(primitives) {}

  void lower(const ir::Gate& gate) {
    terminals_ = builder_.module().code.list(gate.terminals);
    if (gate.kind <= GateKind::Not) {
      lower_logic(gate);
    } else if (gate.kind <= GateKind::Notif1) {
      lower_tristate(gate);
    } else if (gate.kind <= GateKind::Cmos) {
      lower_switch(gate);
    } else if (gate.kind <= GateKind::Pulldown) {
      const ir::Bit level = gate.kind == GateKind::Pullup ? ir::Bit::One : ir::Bit::Zero;
      builder_.drive(driven_bit(0), {BitSource::constant(level)}, DriverStrength{.drive = gate.drive});
    } else {
      lower_two_way_switch(gate);
    }
  }

 private:
  std::uint32_t driven_bit(std::size_t terminal) const {
    return builder_.target(terminals_[terminal])[0].source.id;
  }

  ir::NetId input(std::size_t terminal, bool inverted) {
    const ir::NetId pin = builder_.pin(terminals_[terminal]);
    return inverted ? cells_.add(CellKind::Nand, 1, {pin}) : pin;
  }

  /// Gives the cell the gate's delay, and lets it drive the output.
  void finish(const ir::Gate& gate, ir::NetId net, DriverStrength strength) {
    const std::uint32_t delay = builder_.declared_delay(gate.delay, gate.location) + builder_.unit_delay();
    if (delay != 0 && !is_pure(cells_.netlist()[net].kind)) net = cells_.add(CellKind::Slice, 1, {net});
    cells_.netlist()[net].delay = delay;
    strength.drive = gate.drive;
    strength.is_delayed = delay != 0;
    builder_.drive(driven_bit(0), {BitSource::net(net)}, strength);
  }

  void lower_logic(const ir::Gate& gate) {
    if (terminals_.size() > std::numeric_limits<std::uint16_t>::max()) {
      builder_.inputs().sources.error(gate.location, "a gate has more than 65534 inputs");
    }
    pins_.clear();
    for (const ir::ExpressionId terminal : terminals_.subspan(1)) pins_.push_back(builder_.pin(terminal));
    const ir::Cell cell =
        gate.kind == GateKind::Udp ? primitives_.of(gate.udp) : ir::Cell{.kind = logic_kind(gate.kind)};
    finish(gate, cells_.add(cell.kind, 1, pins_, cell.attribute), {});
  }

  void lower_tristate(const ir::Gate& gate) {
    const ir::NetId enable = input(2, gate.kind == GateKind::Bufif0 || gate.kind == GateKind::Notif0);
    const ir::NetId data =
        cells_.add(gate.kind >= GateKind::Notif0 ? CellKind::Nand : CellKind::And, 1, {input(1, false)});
    finish(gate, cells_.add(CellKind::Bufif, 1, {enable, data}),
           {.kind = DriverStrength::Kind::Tristate, .enable = enable, .data = data});
  }

  void lower_switch(const ir::Gate& gate) {
    ir::NetId enable = input(2, gate.kind == GateKind::Pmos);
    if (gate.kind == GateKind::Cmos) enable = cells_.add(CellKind::Or, 1, {enable, input(3, true)});
    const BitRun data = builder_.value(terminals_[1])[0];
    std::uint32_t bit = data.source.id;
    if (data.source.kind != BitSource::Kind::Bit) {
      bit = builder_.add_bits(1, gate.location);
      builder_.drive(bit, data);
    }
    const ir::NetId passed =
        cells_.add(CellKind::Mux, 1, {enable, cells_.constant(ir::Bit::Z), bit_pin(bit)});
    const auto kind =
        gate.is_resistive ? DriverStrength::Kind::ResistiveSwitch : DriverStrength::Kind::Switch;
    finish(gate, passed, {.kind = kind, .enable = enable, .data = bit_pin(bit)});
  }

  void lower_two_way_switch(const ir::Gate& gate) {
    ir::NetId enable = gate.kind == GateKind::Tran ? cells_.constant(ir::Bit::One)
                                                   : input(2, gate.kind == GateKind::Tranif0);
    const std::uint32_t delay = builder_.declared_delay(gate.delay, gate.location);
    if (delay != 0 && gate.kind != GateKind::Tran) enable = cells_.delayed(enable, 1, delay);
    // Both ends are read as well as driven, so a delay on either net is passed by.
    const auto end = [&](std::size_t terminal) { return builder_.value(terminals_[terminal])[0].source.id; };
    builder_.circuit().switches.push_back({end(0), end(1), enable, gate.is_resistive, gate.location});
  }

  ModuleBuilder& builder_;
  CellBuilder& cells_;
  PrimitiveCells& primitives_;
  std::span<const ir::ExpressionId> terminals_;
  std::vector<ir::NetId> pins_;
};

}  // namespace

const ir::Cell& PrimitiveCells::of(std::uint32_t udp) {
  const auto [entry, is_new] = cells_.try_emplace(udp);
  if (!is_new) return entry->second;
  const ir::Udp& definition = udps_[udp];
  if (!definition.sequential && definition.input_count <= ir::kTableInputs) {
    return entry->second = {.kind = CellKind::Table, .attribute = pools_.table(tabulate(definition))};
  }
  std::vector<ir::Udp>& used = pools_.netlist().udps;
  used.push_back(definition);
  return entry->second = {.kind = definition.sequential ? CellKind::SequentialUdp : CellKind::Udp,
                          .attribute = static_cast<std::uint32_t>(used.size() - 1)};
}

void lower_gates(ModuleBuilder& builder, PrimitiveCells& primitives) {
  GateLowering lowering(builder, primitives);
  for (const ir::Gate& gate : builder.module().gates) lowering.lower(gate);
}

}  // namespace vsim::frontend::lowering
