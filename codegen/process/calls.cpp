// Calls of tasks, functions and system tasks.
#include <fmt/core.h>

#include <algorithm>

#include "codegen/process/compiler.h"
#include "ir/error.h"
#include "ir/strength.h"

namespace vsim::codegen::process {
namespace {

using ArgumentKind = ArgumentSite::Kind;

constexpr std::uint32_t kCallCost = 4;
constexpr std::uint32_t kArgumentCost = 8;

ArgumentKind kind_of_value(const ir::Code& code, const ir::Expression& node) {
  if (node.is_text)
    return node.kind == ir::ExpressionKind::Constant ? ArgumentKind::Text : ArgumentKind::String;
  if (node.kind != ir::ExpressionKind::SystemCall) return ArgumentKind::Value;
  switch (code.call_sites[node.attribute].call) {
    case ir::SystemCall::Time:
    case ir::SystemCall::Stime:
    case ir::SystemCall::Simtime: return ArgumentKind::Time;
    case ir::SystemCall::Realtime: return ArgumentKind::RealTime;
    default: return ArgumentKind::Value;
  }
}

/// Seeds are read as well as written, and `$fread` may fill only a part.
bool reads_its_target(ir::SystemCall call) { return call == ir::SystemCall::Fread || is_random(call); }

/// What is wrong with an argument of this kind, if anything.
const char* argument_fault(ir::SystemCall call, std::size_t position, ArgumentKind kind) {
  using enum ir::SystemCall;
  const bool names_only = call == PrintTimescale || (call == DumpVars && position > 0) || call == SdfAnnotate;
  if (names_only) return nullptr;
  if (call >= ReadMemB && call <= WriteMemH && position == 1) {
    return kind == ArgumentKind::Array ? nullptr : "must be a memory";
  }
  if (kind == ArgumentKind::Array)
    return call == Fread && position == 0 ? nullptr : "cannot be a whole array";
  return kind == ArgumentKind::Scope ? "cannot be a scope" : nullptr;
}

}  // namespace

Slot Compiler::call(ir::SubroutineId id, Expressions arguments, Slot hint) {
  const ir::Subroutine& callee = behaviour_[id];
  const bool has_frame = analysis_.needs_frame(id);
  pass_inputs(id, arguments.first(callee.inputs.size()));
  out_.emit({.op = Op::Call}, entries_[index(id)]);
  // Leaving a frame may bring back an earlier call's values, so results wait outside all frames.
  const auto set_aside = [&](ir::SignalId variable, Slot place) {
    const Layout& formal = layout(variable);
    if (place == kNoSlot) place = has_frame ? out_.allocate(formal.words) : out_.temporary(formal.width);
    out_.move(place, formal.slot, formal.width);
    return place;
  };
  std::vector<Slot> outputs;
  for (const ir::SignalId formal : callee.outputs) outputs.push_back(set_aside(formal, kNoSlot));
  const bool has_result = callee.result != ir::kNoSignal;
  const Slot result =
      has_result ? set_aside(callee.result, has_frame || !outputs.empty() ? kNoSlot : hint) : kNoSlot;
  if (has_frame) out_.emit({.op = Op::Leave});
  for (std::size_t output = 0; output < outputs.size(); ++output) {
    write_result(arguments[callee.inputs.size() + output], outputs[output]);
  }
  if (!has_result || !has_frame) return result;
  const std::uint32_t width = layout(callee.result).width;
  const Slot kept = hint != kNoSlot ? hint : out_.temporary(width);
  out_.move(kept, result, width);
  return kept;
}

/// Enters the callee's frame too, if it has one.
void Compiler::pass_inputs(ir::SubroutineId id, Expressions inputs) {
  const std::vector<ir::SignalId>& formals = behaviour_[id].inputs;
  const std::size_t mark = out_.mark();
  const auto has_effects = [&](ir::ExpressionId input) { return analysis_.has_effects(input); };
  if (!analysis_.needs_frame(id) && std::ranges::none_of(inputs, has_effects)) {
    for (std::size_t input = 0; input < inputs.size(); ++input)
      assign_variable(formals[input], inputs[input]);
  } else {
    std::vector<Slot> slots;
    for (const ir::ExpressionId input : inputs) slots.push_back(stable_value(input));
    if (analysis_.needs_frame(id)) out_.emit({.op = Op::Enter, .a = index(id)});
    for (std::size_t input = 0; input < inputs.size(); ++input) write_variable(formals[input], slots[input]);
  }
  out_.release(mark);
}

void Compiler::system_task(const ir::Statement& node) {
  const ir::SystemCall task = code_.call_sites[node.attribute].call;
  const auto emit_call = [&] { system_call(node.attribute, code_.operands(node), 0); };
  if (ir::is_monitor(task)) return monitor(node);
  if (ir::is_strobe(task)) return in_own_thread({.op = Op::Strobe}, emit_call);
  emit_call();
}

Slot Compiler::system_call(std::uint32_t site_id, Expressions arguments, std::uint32_t result_width) {
  SystemSite site{.call = code_.call_sites[site_id],
                  .result = out_.temporary(std::max(result_width, 1U)),
                  .result_width = result_width,
                  .cost = kCallCost};
  const std::size_t mark = out_.mark();
  for (const ir::ExpressionId id : arguments) {
    site.arguments.push_back(argument(id, site.call, site.arguments.size()));
    check_argument(site.arguments.back(), site.call, site.arguments.size() - 1);
    site.cost += kArgumentCost + ir::word_count(site.arguments.back().type.width) / 4;
  }
  out_.emit({.op = Op::System, .a = static_cast<std::uint32_t>(program_.system_sites.size())});
  program_.system_sites.push_back(site);
  for (std::size_t position = 0; position < arguments.size(); ++position) {
    const ArgumentSite& target = site.arguments[position];
    if (target.written == kNoSlot) continue;
    const Label untouched = out_.label();
    out_.emit({.op = Op::IfFalse, .flag = true, .a = target.written}, untouched);
    write_result(arguments[position], target.slot);
    out_.bind(untouched);
  }
  out_.release(mark);
  return site.result;
}

ArgumentSite Compiler::argument(ir::ExpressionId id, const ir::CallSite& site, std::size_t position) {
  const ir::Expression& node = code_[id];
  if (node.kind == ir::ExpressionKind::Scope) return {.kind = ArgumentKind::Scope, .id = node.attribute};
  if (node.kind == ir::ExpressionKind::Omitted) {
    return {.kind = ArgumentKind::Omitted, .type = {.width = 8}, .slot = out_.constant(' ')};
  }
  ArgumentSite result{
      .kind = kind_of_value(code_, node), .type = node.type, .has_sign_column = node.has_sign_column};
  if (node.kind == ir::ExpressionKind::Signal) result.id = node.attribute;
  if (node.kind == ir::ExpressionKind::Signal && behaviour_[node.signal()].is_array()) {
    result.kind = ArgumentKind::Array;
  } else if (describe(site.call).writes(position)) {
    result.slot = out_.temporary(node.type.width);
    result.written = out_.temporary(1);
    if (reads_its_target(site.call)) value_into(id, result.slot);
    out_.move(result.written, out_.constant(0), 1);
  } else {
    result.slot = value(id);
    result.strength = strength_of(id);
    if (result.kind == ArgumentKind::Text) result.text = code_.constant(id)->to_text();
    if (result.kind == ArgumentKind::Time || result.kind == ArgumentKind::RealTime) {
      program_.system_sites.back().is_clock_reading = true;
    }
  }
  return result;
}

Slot Compiler::strength_of(ir::ExpressionId id) {
  const std::optional<FixedBits> start = fixed_start(id);
  if (!start || behaviour_[start->variable].strength == ir::kNoSignal) return kNoSlot;
  const Layout& strengths = layout(behaviour_[start->variable].strength);
  if (strengths.slot == kNoSlot) return kNoSlot;
  const std::uint32_t words = layout(start->variable).words;
  const auto codes = static_cast<Slot>(strengths.slot + start->word / words * strengths.words);
  const auto first_bit = static_cast<std::uint32_t>(start->word % words * ir::kWordBits + start->offset);
  if (first_bit == 0) return codes;
  const std::uint32_t width = width_of(id) * ir::StrengthRange::kWidth;
  const Slot part = out_.temporary(width);
  for (std::uint32_t done = 0; done < width; done += ir::kWordBits) {
    const Slot word = part + done / ir::kWordBits;
    const std::uint32_t count = std::min(width - done, ir::kWordBits);
    out_.move(word, slice(codes, first_bit * ir::StrengthRange::kWidth + done, count, word), count);
  }
  return part;
}

void Compiler::check_argument(const ArgumentSite& argument, const ir::CallSite& site,
                              std::size_t position) const {
  const char* fault = argument_fault(site.call, position, argument.kind);
  if (fault == nullptr) return;
  throw ir::InputError(fmt::format("{}:{}:{}: error: argument {} of {} {}", files_[site.location.file],
                                   site.location.line, site.location.column, position + 1,
                                   describe(site.call).name, fault));
}

}  // namespace vsim::codegen::process
