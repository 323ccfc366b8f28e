// Waiting for changes. Sensors decide most terms of an event control as variables are written. For any other
// term the thread wakes whenever a variable in it changes, and compares its value with the one before.
#include <algorithm>

#include "codegen/process/compiler.h"

namespace vsim::codegen::process {

void Compiler::wait_for_events(const ir::Statement& control) {
  Sensitivity sensitivity;
  for (const ir::ExpressionId term : code_.operands(control)) {
    const bool is_edge = code_[term].kind == ir::ExpressionKind::Edge;
    add_term(sensitivity, code_.operands(term)[0],
             is_edge ? static_cast<ir::EdgeSet>(code_[term].attribute) : 0);
  }
  if (sensitivity.comparisons.empty()) {
    out_.emit({.op = Op::Wait, .a = shared_trigger(std::move(sensitivity.exact), control.attribute)});
    return;
  }
  const std::vector<Sensor> sensors = count_exact_firings(sensitivity);
  const Label again = out_.label_here();
  const Label fired = out_.label();
  for (const Comparison& comparison : sensitivity.comparisons) remember(sensitivity, comparison);
  out_.emit({.op = Op::Wait, .a = shared_trigger(sensors, control.attribute)});
  for (const Comparison& comparison : sensitivity.comparisons)
    branch_on_difference(sensitivity, comparison, fired);
  out_.jump(again);
  out_.bind(fired);
}

void Compiler::wait_until(const ir::Statement& control) {
  const ir::ExpressionId condition = code_.operands(control)[0];
  const Label again = out_.label_here();
  const Label holds = out_.label();
  branch(condition, kIfTrue, holds);
  out_.emit({.op = Op::Wait, .a = shared_trigger(sensors_on_signals(condition), control.attribute)});
  out_.jump(again);
  out_.bind(holds);
}

// The wait begins before the update, which may change its own inputs.
void Compiler::follow(ir::ExpressionId source, const std::function<void()>& update) {
  const Label again = out_.label_here();
  out_.emit({.op = Op::Arm, .a = shared_trigger(sensors_on_signals(source), ir::kNone)});
  update();
  out_.emit({.op = Op::Sleep});
  out_.jump(again);
}

void Compiler::monitor(const ir::Statement& node) {
  const ir::SystemCall task = code_.call_sites[node.attribute].call;
  Sensitivity sensitivity;
  for (const ir::ExpressionId watched : code_.operands(node).subspan(ir::prints_to_file(task) ? 1 : 0)) {
    if (!signals_in(code_, watched).empty()) add_term(sensitivity, watched, 0);
  }
  const auto id = static_cast<std::uint32_t>(program_.monitors.size());
  add_trigger(count_exact_firings(sensitivity), {.monitor = id});
  const Label past = out_.label();
  const Label changed = out_.label();
  out_.emit({.op = Op::Monitor, .a = id});
  out_.jump(past);
  program_.monitors.push_back({out_.here(), sensitivity.counter, !ir::prints_to_file(task)});
  for (const Comparison& comparison : sensitivity.comparisons)
    branch_on_difference(sensitivity, comparison, changed);
  out_.emit({.op = Op::End});
  out_.bind(changed);
  for (const Comparison& comparison : sensitivity.comparisons) remember(sensitivity, comparison);
  system_call(node.attribute, code_.operands(node), 0);
  out_.emit({.op = Op::End});
  out_.bind(past);
}

void Compiler::add_term(Sensitivity& sensitivity, ir::ExpressionId watched, ir::EdgeSet edges) {
  if (const std::optional<Sensor> sensor = exact_sensor(watched, edges)) {
    sensitivity.exact.push_back(*sensor);
    return;
  }
  std::ranges::copy(sensors_on_signals(watched), std::back_inserter(sensitivity.possible));
  sensitivity.comparisons.push_back({watched, width_of(watched), edges, out_.local(width_of(watched))});
}

std::optional<Sensor> Compiler::exact_sensor(ir::ExpressionId watched, ir::EdgeSet edges) const {
  const std::optional<FixedBits> start = fixed_start(watched);
  if (!start) return std::nullopt;
  const ir::Variable& variable = behaviour_[start->variable];
  const bool is_whole = code_[watched].kind == ir::ExpressionKind::Signal && edges == 0;
  // A sensor cannot tell which call's automatic variable has changed.
  if (variable.is_automatic && !(is_whole && variable.is_array())) return std::nullopt;
  if (is_whole) return Sensor{.variable = index(start->variable)};
  if (!fixed_bits(watched)) return std::nullopt;
  return Sensor{.word = start->word,
                .mask = ir::low_mask(width_of(watched)) << start->offset,
                .variable = index(start->variable),
                .edges = edges};
}

std::vector<Sensor> Compiler::sensors_on_signals(ir::ExpressionId root) const {
  std::vector<Sensor> sensors;
  for (const ir::SignalId signal : signals_in(code_, root)) sensors.push_back({.variable = index(signal)});
  return sensors;
}

/// Makes one more comparison of the exact terms together, and returns all the sensors.
std::vector<Sensor> Compiler::count_exact_firings(Sensitivity& sensitivity) {
  sensitivity.counter = out_.allocate(1);
  sensitivity.comparisons.insert(sensitivity.comparisons.begin(), {.previous = out_.local(ir::kWordBits)});
  std::vector<Sensor> sensors = sensitivity.possible;
  for (Sensor sensor : sensitivity.exact) {
    sensor.counter = sensitivity.counter;
    sensors.push_back(sensor);
  }
  return sensors;
}

void Compiler::branch_on_difference(const Sensitivity& sensitivity, const Comparison& comparison,
                                    Label target) {
  const Slot present = comparison.value == ir::kNoExpression ? sensitivity.counter : value(comparison.value);
  if (comparison.edges != 0) {
    out_.emit(
        {.op = Op::IfEdge, .flag = true, .out = comparison.edges, .a = comparison.previous, .b = present},
        target);
  } else {
    branch_on_match(comparison.previous, present, {.width = comparison.width}, ir::CaseMatch::Exact, false,
                    target);
  }
}

void Compiler::remember(const Sensitivity& sensitivity, const Comparison& comparison) {
  if (comparison.value != ir::kNoExpression) return value_into(comparison.value, comparison.previous);
  out_.move(comparison.previous, sensitivity.counter, comparison.width);
}

std::uint32_t Compiler::shared_trigger(std::vector<Sensor> sensors, std::uint32_t rank) {
  std::ranges::sort(sensors);
  sensors.erase(std::unique(sensors.begin(), sensors.end()), sensors.end());
  if (around_.waits_instantly) return add_trigger(sensors, {.is_instant = true});
  const auto [entry, is_new] = shared_triggers_.try_emplace(std::move(sensors));
  if (is_new) entry->second = add_trigger(entry->first, {});
  TriggerUse& use = trigger_uses_[entry->second];
  use.last = out_.here();
  use.rank = std::min(use.rank, rank);
  return entry->second;
}

std::uint32_t Compiler::add_trigger(std::span<const Sensor> sensors, Trigger trigger) {
  const auto id = static_cast<std::uint32_t>(program_.triggers.size());
  program_.triggers.push_back(trigger);
  trigger_uses_.push_back({instances_begun_, out_.here()});
  for (Sensor sensor : sensors) {
    sensor.trigger = id;
    program_.sensors.push_back(sensor);
  }
  return id;
}

}  // namespace vsim::codegen::process
