// Assignments, and calls, which assign their arguments.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/synthesis/refusal.h"
#include "frontend/synthesis/symbolic_run.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::ExpressionKind;

/// The part of `update` that falls on `size` bits, were they to start at bit `start`; its value may be empty.
Update clipped(const Update& update, std::int64_t start, std::int64_t size) {
  const std::int64_t from = std::max<std::int64_t>(update.offset, start);
  const std::int64_t to =
      std::min<std::int64_t>(std::int64_t{update.offset} + update.value.width(), start + size);
  if (from >= to) return {};
  const auto part = [&](const Bits& bits) {
    return bits.empty() ? bits : bits.slice(from - update.offset, to - from);
  };
  return {update.timing, static_cast<std::uint32_t>(from - start), part(update.value), part(update.mask)};
}

bool is_self_assignment(const ir::Expression& target, const ir::Expression& value) {
  return target.kind == ExpressionKind::Signal && value.kind == ExpressionKind::Signal &&
         target.signal() == value.signal();
}

}  // namespace

void SymbolicRun::run_assignment(const ir::Statement& statement) {
  const std::span<const ir::ExpressionId> operands = code_.operands(statement);
  Timing timing{.blocking = statement.kind == ir::StatementKind::Assign};
  // Latches are often written with `else q = q`.
  if (timing.blocking && is_self_assignment(code_[operands[0]], code_[operands[1]])) return;
  if (operands.size() > 2) {
    const Bits delay = evaluate(operands[2]);
    if (!delay.is_constant()) throw Refusal{"assigns with a varying delay"};
    timing.delay = delay.to_logic().is_known() ? delay.to_logic().low_bits() : 0;
  }
  assign(operands[0], {.timing = timing, .value = evaluate(operands[1])});
}

void SymbolicRun::check_writable(ir::SignalId signal) const {
  if (open_functions_ != 0 && context_.storage_of(signal) != Storage::Scratch) {
    throw Refusal{fmt::format("calls a function that assigns `{}`", context_.module[signal].name)};
  }
}

void SymbolicRun::assign(ir::ExpressionId target, Update update) {
  if (update.value.empty()) return;
  const ir::Expression& node = code_[target];
  const std::span<const ir::ExpressionId> operands = code_.operands(node);
  if (ir::names_signal(node.kind)) check_writable(node.signal());
  switch (node.kind) {
    case ExpressionKind::Signal:
      variables_.first_pulses().note_write(node.signal(), update.offset, update.value, update.mask);
      return variables_.write({node.signal(), 0}, update);
    case ExpressionKind::ArrayWord: return variables_.write_element(node.signal(), array_index(node), update);
    case ExpressionKind::Slice:
      update.offset += node.attribute;
      return assign(operands[0], std::move(update));
    case ExpressionKind::Select: return assign_select(node, std::move(update));
    default: break;
  }
  std::int64_t start = 0;
  for (auto part = operands.rbegin(); part != operands.rend(); ++part) {
    assign(*part, clipped(update, start, code_[*part].type.width));
    start += code_[*part].type.width;
  }
}

void SymbolicRun::assign_select(const ir::Expression& target, Update update) {
  const ir::ExpressionId whole = code_.operands(target)[0];
  const ir::ExpressionId start = code_.operands(target)[1];
  const std::uint32_t size = code_[whole].type.width;
  const Bits position = evaluate(start);
  const bool is_signed = code_[start].type.is_signed && !position.top_bit().is_zero();
  const std::uint32_t reach = update.offset + update.value.width();
  if (position.is_constant()) {
    const std::optional<std::int64_t> known = position.to_integer(is_signed);
    if (known && *known < size && *known > -std::int64_t{reach})
      assign(whole, clipped(update, -*known, size));
    return;
  }
  // The value and its mask move into place. An unknown position leaves the mask x, which writes nothing.
  const std::uint32_t bias = is_signed ? reach - 1 : 0;
  const Bits amount = operators_.unsigned_index(position, is_signed, bias, size + bias);
  const auto moved = [&](const Bits& bits) {
    const Bits padded = joined(Bits::zeros(update.offset), bits).resized(size + bias);
    return operators_.shift(ir::CellKind::ShiftLeft, padded, amount).slice(bias, size);
  };
  assign(whole, {.timing = update.timing,
                 .value = update.value.width() == 1 ? update.value.repeated(size) : moved(update.value),
                 .mask = moved(update.mask.empty() ? Bits::ones(update.value.width()) : update.mask)});
}

Bits SymbolicRun::call(ir::SubroutineId id, std::span<const ir::ExpressionId> arguments) {
  const ir::Module& module = context_.module;
  const ir::Subroutine& callee = module[id];
  if (callee.reference != ir::kNone) throw Refusal{"calls a task or function of another module"};
  const std::string& name = module[callee.scope].name;
  // Only the hidden functions of queues and dynamic arrays have no name.
  if (name.empty()) throw Refusal{kUsesDynamicArray};
  const bool is_function = callee.result != ir::kNoSignal;
  if (std::ranges::find(calls_, id) != calls_.end())
    throw Refusal{fmt::format("calls `{}` recursively", name)};
  if (is_function && !callee.outputs.empty())
    throw Refusal{fmt::format("calls `{}`, which has outputs", name)};

  std::vector<Bits> inputs;
  for (const ir::ExpressionId argument : arguments.first(callee.inputs.size()))
    inputs.push_back(evaluate(argument));
  const std::size_t mark = variables_.scratch_mark();
  calls_.push_back(id);
  open_functions_ += is_function ? 1 : 0;
  const auto set = [&](SignalWord word, const Bits& value) {
    count_work();
    check_writable(word.first);
    variables_.write(word, {.value = value});
  };
  for (const ir::SignalId local : callee.automatics) {
    for (std::uint64_t word = 0; word < module[local].word_count(); ++word) {
      set({local, word}, context_.initial_value({local, word}));
    }
  }
  for (std::size_t i = 0; i < inputs.size(); ++i) set({callee.inputs[i], 0}, inputs[i]);
  run_leavable({ir::StatementKind::Return, callee.scope}, callee.body);

  const auto get = [&](ir::SignalId formal) {
    return variables_.read({formal, 0}, 0, module[formal].type.width);
  };
  Bits result = is_function ? get(callee.result) : Bits();
  std::vector<Bits> outputs;
  for (const ir::SignalId formal : callee.outputs) outputs.push_back(get(formal));
  open_functions_ -= is_function ? 1 : 0;
  calls_.pop_back();
  variables_.forget_scratch(mark);
  for (std::size_t i = 0; i < outputs.size(); ++i)
    assign(arguments[inputs.size() + i], {.value = outputs[i]});
  return result;
}

}  // namespace vsim::frontend::synthesis
