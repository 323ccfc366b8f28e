#include "frontend/lower/lower_specify.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

namespace vsim::frontend::lowering {
namespace {

using CheckKind = ir::SpecifyCheck::Kind;

std::vector<TerminalBit> terminal_bits(const ir::Code& code, ir::ExpressionId terminal) {
  const std::uint32_t width = code[terminal].type.width;
  std::uint32_t offset = 0;
  for (; code[terminal].kind == ir::ExpressionKind::Slice; terminal = code.operands(terminal)[0])
    offset += code[terminal].attribute;
  std::vector<TerminalBit> bits;
  for (std::uint32_t bit = 0; bit < width; ++bit) bits.push_back({code[terminal].signal(), offset + bit});
  return bits;
}

ir::NetId terminal_pin(const ModuleBuilder& builder, TerminalBit bit) {
  return bit_pin(builder.circuit().first_bit[index(bit.signal)] + bit.offset);
}

class PathLowering {
 public:
  explicit PathLowering(ModuleBuilder& builder) : builder_(builder), module_(builder.module()) {}

  void lower(const PathGaps& gaps) {
    if (gaps.empty()) return;
    for (std::uint32_t origin = 0; origin < module_.paths.size(); ++origin) spell_out(origin);
    for (const auto& [signal, gap] : gaps) {
      for (std::uint32_t bit = 0; bit < builder_.bit_count(signal); ++bit)
        fill_gap(paths_[{signal, bit}], gap.before + bit, gap.after + bit);
    }
  }

 private:
  void spell_out(std::uint32_t origin) {
    const ir::SpecifyPath& path = module_.paths[origin];
    std::vector<TerminalBit> sources = terminal_bits(module_.code, path.source.terminal);
    const std::vector<TerminalBit> destinations = terminal_bits(module_.code, path.destination);
    if (path.source.edges != ir::kAnyEdge) sources.resize(1);
    const bool is_bit_to_bit = !path.is_full && sources.size() == destinations.size();
    for (std::size_t to = 0; to < destinations.size(); ++to) {
      for (std::size_t from = 0; from < sources.size(); ++from) {
        if (is_bit_to_bit && from != to) continue;
        paths_[destinations[to]].push_back({.origin = origin,
                                            .source = sources[from],
                                            .destination = destinations[to],
                                            .edges = path.source.edges});
      }
    }
  }

  void fill_gap(std::vector<BitPath>& paths, std::uint32_t before, std::uint32_t after) {
    CellBuilder& cells = builder_.cells();
    BitSource value = BitSource::bit(before);
    if (!paths.empty()) value = BitSource::net(add_cell(paths, before));
    builder_.drive(after, {value},
                   DriverStrength{.kind = DriverStrength::Kind::Switch,
                                  .is_delayed = !paths.empty(),
                                  .enable = cells.constant(ir::Bit::One),
                                  .data = bit_pin(before)});
  }

  ir::NetId add_cell(std::vector<BitPath>& paths, std::uint32_t data) {
    std::vector<ir::NetId> pins{bit_pin(data)};
    const auto pin_number = [&](ir::NetId pin, ir::Location location) {
      const auto number = std::find(pins.begin() + 1, pins.end(), pin) - pins.begin();
      if (number >= ir::ModulePath::kIfNone)
        builder_.inputs().sources.error(location, "too many paths lead to one output");
      if (number == std::ssize(pins)) pins.push_back(pin);
      return static_cast<std::uint16_t>(number);
    };
    for (BitPath& path : paths) {
      const ir::SpecifyPath& declared = module_.paths[path.origin];
      path.source_pin = pin_number(terminal_pin(builder_, path.source), declared.location);
      path.condition_pin = declared.is_ifnone ? ir::ModulePath::kIfNone : ir::ModulePath::kAlways;
      if (declared.source.condition != ir::kNoExpression)
        path.condition_pin = pin_number(builder_.pin(declared.source.condition), declared.location);
    }
    const ir::NetId cell = builder_.cells().add(ir::CellKind::PathDelay, 1, pins);
    ModuleTiming& timing = builder_.circuit().timing;
    for (BitPath& path : paths) {
      path.cell = cell;
      timing.paths.push_back(path);
      timing.declared.delays.push_back(module_.paths[path.origin].delays);
    }
    return cell;
  }

  ModuleBuilder& builder_;
  const ir::Module& module_;
  std::map<TerminalBit, std::vector<BitPath>> paths_;  ///< By destination.
};

ir::EdgeSet reversed_edges(ir::EdgeSet edges) {
  ir::EdgeSet result = 0;
  for (unsigned transition = 0; transition < 16; ++transition) {
    if ((edges >> transition & 1) != 0) result |= 1U << (transition % 4 * 4 + transition / 4);
  }
  return result;
}

CheckLimits declared_limits(const ir::SpecifyCheck& check) {
  const auto [first, second] = check.limits;
  switch (check.kind) {
    case CheckKind::Setup:
    case CheckKind::Removal: return {first, 0};
    case CheckKind::SetupHold: return {first, second};
    case CheckKind::RecRem:
    case CheckKind::Width: return {second, first};
    default: return {0, first};
  }
}

class CheckLowering {
 public:
  explicit CheckLowering(ModuleBuilder& builder)
      : builder_(builder),
        cells_(builder.cells()),
        module_(builder.module()),
        timing_(builder.circuit().timing) {}

  void lower() {
    const LoweringOptions& options = builder_.inputs().options;
    for (std::uint32_t origin = 0; origin < module_.checks.size(); ++origin) {
      const ir::SpecifyCheck& check = module_.checks[origin];
      drive_delayed_net(check.delayed_reference, check.reference.terminal);
      drive_delayed_net(check.delayed_data, check.data.terminal);
      if (options.timing_checks && options.delay == DelayModel::Declared) spell_out(origin);
    }
    for (const auto& [notifier, counts] : notifiers_) add_notifier(notifier, counts);
  }

 private:
  std::uint32_t copy_of(TerminalBit bit) {
    const auto [entry, is_new] = copies_.try_emplace(bit, static_cast<std::uint32_t>(timing_.copies.size()));
    if (is_new) timing_.copies.push_back(cells_.add(ir::CellKind::Slice, 1, {terminal_pin(builder_, bit)}));
    return entry->second;
  }

  void drive_delayed_net(ir::ExpressionId net, ir::ExpressionId terminal) {
    if (net == ir::kNoExpression) return;
    const std::vector<TerminalBit> bits = terminal_bits(module_.code, terminal);
    std::size_t next = 0;
    for (const BitRun& run : builder_.target(net)) {
      for (std::uint32_t bit = run.source.id; bit < run.source.id + run.width && next < bits.size(); ++bit) {
        const std::uint32_t copy = copy_of(bits[next++]);
        if (delayed_bits_.insert(bit).second) builder_.drive(bit, {BitSource::net(timing_.copies[copy])});
      }
    }
  }

  void spell_out(std::uint32_t origin) {
    const ir::SpecifyCheck& check = module_.checks[origin];
    for (const TerminalBit reference : terminal_bits(module_.code, check.reference.terminal)) {
      if (check.data.terminal == ir::kNoExpression) {
        add_check(origin, reference, reference);
        continue;
      }
      for (const TerminalBit data : terminal_bits(module_.code, check.data.terminal))
        add_check(origin, reference, data);
    }
  }

  void add_check(std::uint32_t origin, TerminalBit reference, TerminalBit data) {
    const ir::SpecifyCheck& declared = module_.checks[origin];
    BitCheck check{
        origin, reference, data, copy_of(reference), copy_of(data), describe(declared, reference, data)};
    const ir::ExpressionId on_reference = declared.reference.condition;
    const ir::ExpressionId on_data =
        declared.kind == CheckKind::Width ? on_reference : declared.data.condition;
    const auto add_cell = [&](ir::ExpressionId also_on_reference, ir::ExpressionId also_on_data) {
      const ir::NetId cell =
          cells_.add(ir::CellKind::TimingCheck, 32,
                     {timing_.copies[check.reference_copy], timing_.copies[check.data_copy],
                      both(on_reference, also_on_reference), both(on_data, also_on_data)});
      note_notifier(declared, cell);
      return cell;
    };
    const ir::ExpressionId first = declared.timestamp_condition;
    const ir::ExpressionId second = declared.timecheck_condition;
    if (first == ir::kNoExpression && second == ir::kNoExpression) {
      check.cells = {{add_cell(first, second)}};
    } else {
      check.cells = {{add_cell(second, first), true, false}, {add_cell(first, second), false, true}};
    }
    timing_.checks.push_back(std::move(check));
    timing_.declared.limits.push_back(declared_limits(declared));
  }

  ir::NetId both(ir::ExpressionId a, ir::ExpressionId b) {
    if (b == ir::kNoExpression) return condition(a);
    return cells_.add(ir::CellKind::And, 1, {condition(a), condition(b)});
  }

  /// An unknown enables a check only under `==` and `!=`.
  ir::NetId condition(ir::ExpressionId id) {
    if (id == ir::kNoExpression) return cells_.constant(ir::Bit::One);
    const ir::Code& code = module_.code;
    const ir::ExpressionId root = code[id].kind == ir::ExpressionKind::Not ? code.operands(id)[0] : id;
    if (code[root].kind != ir::ExpressionKind::Equal) return builder_.pin(id);
    return cells_.add(ir::CellKind::Table, 1, {builder_.pin(id)},
                      cells_.pools().table({ir::Bit::Zero, ir::Bit::One, ir::Bit::One, ir::Bit::One}));
  }

  std::string event_name(TerminalBit bit, ir::EdgeSet edges) const {
    const ir::Signal& signal = module_[bit.signal];
    const char* edge = edges == ir::kPosedge ? "posedge " : edges == ir::kNegedge ? "negedge " : "";
    if (!signal.is_vector) return edge + signal.name;
    const auto offset = static_cast<std::int64_t>(bit.offset);
    return fmt::format("{}{}[{}]", edge, signal.name,
                       signal.bits.right + (signal.bits.left >= signal.bits.right ? offset : -offset));
  }

  ir::TimingCheck describe(const ir::SpecifyCheck& declared, TerminalBit reference_bit,
                           TerminalBit data_bit) const {
    ir::TimingCheck check{.reference_edges = declared.reference.edges,
                          .data_edges = declared.data.edges,
                          .location = declared.location};
    const std::string reference = event_name(reference_bit, declared.reference.edges);
    const std::string data = event_name(data_bit, declared.data.edges);
    if (declared.kind <= CheckKind::SetupHold) {
      check.before_name = fmt::format("$setup({}, {})", data, reference);
      check.after_name = fmt::format("$hold({}, {})", reference, data);
    } else if (declared.kind <= CheckKind::RecRem) {
      check.before_name = fmt::format("$removal({}, {})", reference, data);
      check.after_name = fmt::format("$recovery({}, {})", reference, data);
    } else if (declared.kind == CheckKind::Width) {
      check.kind = ir::TimingCheck::Kind::Width;
      check.data_edges = reversed_edges(check.reference_edges);
      check.after_name = fmt::format("$width({})", reference);
    } else if (declared.kind == CheckKind::Period) {
      check.kind = ir::TimingCheck::Kind::Period;
      check.after_name = fmt::format("$period({})", reference);
    } else {
      check.kind = ir::TimingCheck::Kind::Skew;
      check.after_name = fmt::format("$skew({}, {})", reference, data);
    }
    return check;
  }

  void note_notifier(const ir::SpecifyCheck& declared, ir::NetId count) {
    if (declared.notifier == ir::kNoSignal) return;
    if (builder_.inputs().routing.signals[index(declared.notifier)].is_notifier) {
      notifiers_[declared.notifier].push_back(count);
    } else {
      builder_.inputs().sources.warn(
          declared.location, "a process also writes this check's notifier, so violations do not toggle it");
    }
  }

  /// A register that flips, from x to 0 at first, whenever a count of violations moves.
  void add_notifier(ir::SignalId notifier, const std::vector<ir::NetId>& counts) {
    using enum ir::Bit;
    const std::uint32_t bit = builder_.driven_bit(notifier);
    ir::Clocking clocking{.blocking = true,
                          .initial = ir::Word::of(module_[notifier].is_two_state ? Zero : X)};
    for (const InitialValue& initial : builder_.inputs().routing.initial_values) {
      if (initial.signal == notifier) clocking.initial = initial.value.word_at(0, 1);
    }
    std::vector<ir::NetId> pins{
        cells_.add(ir::CellKind::Table, 1, {bit_pin(bit)}, cells_.pools().table({One, Zero, Z, Zero}))};
    for (const ir::NetId count : counts) {
      pins.push_back(cells_.add(ir::CellKind::Slice, 1, {count}));
      clocking.edges.push_back(ir::edge(Zero, One) | ir::edge(One, Zero));
    }
    builder_.drive(
        bit,
        {BitSource::net(cells_.add(ir::CellKind::Register, 1, pins, cells_.pools().clocking(clocking)))});
  }

  ModuleBuilder& builder_;
  CellBuilder& cells_;
  const ir::Module& module_;
  ModuleTiming& timing_;
  std::map<TerminalBit, std::uint32_t> copies_;
  std::set<std::uint32_t> delayed_bits_;
  std::map<ir::SignalId, std::vector<ir::NetId>> notifiers_;
};

}  // namespace

PathGaps open_path_gaps(ModuleBuilder& builder) {
  PathGaps gaps;
  if (builder.inputs().options.delay != DelayModel::Declared) return gaps;
  for (const ir::SpecifyPath& path : builder.module().paths) {
    const ir::SignalId signal = terminal_bits(builder.module().code, path.destination)[0].signal;
    if (!gaps.contains(signal)) gaps.emplace(signal, builder.open_gap(signal));
  }
  return gaps;
}

void lower_specify(ModuleBuilder& builder, const PathGaps& gaps) {
  PathLowering(builder).lower(gaps);
  CheckLowering(builder).lower();
  ModuleCircuit& circuit = builder.circuit();
  apply_timing(circuit.timing, circuit.timing.declared, circuit.netlist.cells, builder.cells().pools());
}

}  // namespace vsim::frontend::lowering
