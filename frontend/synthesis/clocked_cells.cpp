// A clocked process is its next-state logic before registers that every entry of the event list triggers. So
// an asynchronous reset needs no recognising, however it is spelled.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/synthesis/process_cells.h"
#include "frontend/synthesis/refusal.h"
#include "frontend/synthesis/symbolic_run.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;

ir::Word word_of(const Bits& constant) { return constant.pieces()[0].constant; }

class ClockedProcess {
 public:
  ClockedProcess(const ModuleContext& context, const ir::Statement& event_control)
      : context_(context), body_(context.module.code.children(event_control)[0]) {
    const ir::Code& code = context.module.code;
    for (const ir::ExpressionId event : code.operands(event_control)) {
      const ir::ExpressionId source = code.operands(event)[0];
      const ir::Expression& node = code[source];
      if (node.type.width != 1 ||
          (node.kind == ir::ExpressionKind::Signal && context.module[node.signal()].is_array())) {
        throw Refusal{"waits for both an edge and any change of a vector"};
      }
      triggers_.push_back(expression_cells(context, source));
      edges_.push_back(edges_of(code[event]));
    }
  }

  void add_cells() {
    Variables variables(context_, Activation::Clocked);
    SymbolicRun(context_, variables).run(body_);
    const std::set<ir::SignalId> mixed = variables.mixed_signals();
    if (mixed.empty()) return add_state(variables, mixed);
    Variables tracked(context_, Activation::Clocked, mixed);
    SymbolicRun(context_, tracked).run(body_);
    add_state(tracked, mixed);
  }

 private:
  /// What is assigned to one word with one timing.
  using Writes = std::pair<Timing, std::vector<Segment>>;

  void add_state(Variables& variables, const std::set<ir::SignalId>& mixed) {
    std::map<SignalWord, std::vector<Writes>> mixed_words;
    for (const auto& [key, slot] : variables.slots()) {
      const auto& [word, timing] = key;
      if (context_.storage_of(word.first) == Storage::Scratch) continue;
      const std::vector<Segment> segments = variables.paths().assigned(slot);
      if (timing.blocking) check_no_self_trigger(word, segments);
      if (mixed.contains(word.first)) {
        mixed_words[word].emplace_back(timing, segments);
        continue;
      }
      for (const Segment& segment : segments)
        add_variable(word, timing, segment, variables.paths().was_held(slot));
    }
    for (const auto& [variable, flag] : variables.first_pulses().flags(Bits::ones(1))) {
      const Timing timing =
          variables.slots().lower_bound({{variable, 0}, Timing{.blocking = false}})->first.second;
      context_.cells().drive(
          context_.pulse_flag_of(variable), 0, 0,
          add_clocked(CellKind::Register, 1, {flag}, timing, {.initial = ir::Word::all_x(1)}));
    }
    for (const auto& [word, writes] : mixed_words) add_shared_storage(word, writes);
    for (const MemoryPort& port : variables.ports()) {
      const std::vector<Segment> segments = variables.paths().assigned(port.slot);
      for (std::uint32_t column = 0; column < context_.module[port.signal].type.width;
           column += ir::kWordBits) {
        add_port(context_.memory_column(port.signal, column), column, port.address, {port.timing, segments});
      }
    }
  }

  /// A process does not see the edges that it makes while it runs, but a register would.
  void check_no_self_trigger(SignalWord word, std::span<const Segment> segments) const {
    for (const Bits& trigger : triggers_) {
      const Piece& bit = trigger.pieces()[0];
      const auto has_bit = [&](const Segment& part) {
        return part.offset <= bit.offset && bit.offset < part.end();
      };
      if (bit.source == Piece::Source::Signal && SignalWord{ir::SignalId{bit.id}, bit.word} == word &&
          std::ranges::any_of(segments, has_bit)) {
        throw Refusal{fmt::format("assigns its own trigger `{}`", context_.module[word.first].name)};
      }
    }
  }

  Bits add_clocked(CellKind kind, unsigned width, std::vector<Bits> inputs, Timing timing,
                   ir::Clocking clocking) const {
    inputs.insert(inputs.end(), triggers_.begin(), triggers_.end());
    clocking.edges = edges_;
    clocking.blocking = timing.blocking;
    clocking.delay = timing.delay;
    return context_.cells().clocked(kind, width, inputs, std::move(clocking));
  }

  void add_variable(SignalWord word, Timing timing, const Segment& segment, bool holds) const {
    const auto drive = [&](ir::SignalId signal, const Bits& value) {
      context_.cells().drive(signal, word.second, segment.offset, value);
    };
    Bits value = add_registers(word, timing, segment);
    const auto first = context_.before_updates.find(word);
    const bool starts_late = first != context_.before_updates.end();
    // Holding must not undo an update that is still on its way.
    if (holds && timing.delay != 0)
      drive(context_.shadow_of(word.first), add_registers(word, Timing{}, segment));
    if (starts_late && timing.delay == 0) drive(context_.shadow_of(word.first), value);
    if (starts_late) {
      value = context_.operators.select(context_.cells().transport(Bits::ones(1), 0),
                                        first->second.slice(segment.offset, segment.width), value);
    }
    drive(word.first, value);
  }

  Bits add_registers(SignalWord word, Timing timing, const Segment& segment) const {
    const Bits initial = context_.initial_value(word);
    Bits outputs;
    for (const Bits& data : segment.value.split()) {
      const ir::Word start = word_of(initial.slice(segment.offset + outputs.width(), data.width()));
      outputs.append(add_clocked(CellKind::Register, data.width(), {data}, timing, {.initial = start}));
    }
    return outputs;
  }

  /// A register has one timing. A variable that is assigned with several becomes a memory of one word, with a
  /// port for each.
  void add_shared_storage(SignalWord word, std::span<const Writes> all_writes) const {
    const Bits address = Bits::zeros(1);
    Bits stored;
    for (const Bits& initial : context_.initial_value(word).split()) {
      const auto width = static_cast<std::uint8_t>(initial.width());
      const ir::MemoryId memory =
          context_.cells().memory({}, {.size = 1, .width = width, .fill = word_of(initial)});
      for (const Writes& writes : all_writes) add_port(memory, stored.width(), address, writes);
      stored.append(context_.cells().cell(CellKind::MemoryRead, width, {address}, ir::index(memory)));
    }
    std::vector<bool> is_written(stored.width());
    for (const Writes& writes : all_writes) {
      for (const Segment& part : writes.second)
        std::fill_n(is_written.begin() + part.offset, part.width, true);
    }
    for (auto from = is_written.begin();
         (from = std::find(from, is_written.end(), true)) != is_written.end();) {
      const auto to = std::find(from, is_written.end(), false);
      const auto offset = static_cast<std::uint32_t>(from - is_written.begin());
      context_.cells().drive(word.first, word.second, offset, stored.slice(offset, to - from));
      from = to;
    }
  }

  /// `memory` holds the bits from `column` up.
  void add_port(ir::MemoryId memory, std::uint32_t column, const Bits& address, const Writes& writes) const {
    const unsigned width = context_.cells().netlist().memories[ir::index(memory)].width;
    Bits data;
    Bits mask;
    for (const Segment& segment : writes.second) {
      const std::uint32_t from = std::max(segment.offset, column);
      const std::uint32_t to = std::min(segment.end(), column + width);
      if (from >= to) continue;
      data = joined(data.resized(from - column), segment.part(from, to).value);
      mask = joined(mask.resized(from - column), segment.enable.repeated(to - from));
    }
    if (mask.empty()) return;
    add_clocked(CellKind::MemoryWrite, width, {address, data.resized(width), mask.resized(width)},
                writes.first, {.memory = memory});
  }

  const ModuleContext& context_;
  ir::StatementId body_;
  std::vector<Bits> triggers_;
  std::vector<ir::EdgeSet> edges_;
};

}  // namespace

void add_clocked_cells(const ModuleContext& context, const ir::Statement& event_control) {
  ClockedProcess(context, event_control).add_cells();
}

}  // namespace vsim::frontend::synthesis
