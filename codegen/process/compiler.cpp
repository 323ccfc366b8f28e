// The outer shape of a program: its variables, subroutines, processes and continuous assignments.
#include "codegen/process/compiler.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "ir/code_walk.h"

namespace vsim::codegen::process {
namespace {

/// Arrays beyond these many words, each and together, are stored sparsely.
constexpr std::uint64_t kDenseArrayWords = std::uint64_t{1} << 16;
constexpr std::uint64_t kDenseTotalWords = std::uint64_t{1} << 21;

bool waits_for_any_change(const ir::Behaviour& behaviour, const ir::Process& process) {
  const ir::Code& code = behaviour.code;
  const ir::Statement& body = code[process.body];
  return process.kind == ir::ProcessKind::Always && body.kind == ir::StatementKind::EventWait &&
         std::ranges::all_of(code.operands(body), [&](ir::ExpressionId term) {
           const ir::Expression& watched = code[code.operands(term)[0]];
           const bool is_event =
               watched.kind == ir::ExpressionKind::Signal && behaviour[watched.signal()].is_event;
           return code[term].kind == ir::ExpressionKind::Change && !is_event;
         });
}

bool has_system_task(const ir::Code& code, ir::StatementId body) {
  bool found = false;
  ir::for_each_statement(
      code, body, [&](ir::StatementId id) { found |= code[id].kind == ir::StatementKind::SystemCall; });
  return found;
}

Start::When when_to_start(const ir::Behaviour& behaviour, const ir::Process& process) {
  if (process.kind == ir::ProcessKind::Final) return Start::When::AtEnd;
  return waits_for_any_change(behaviour, process) ? Start::When::BeforeNets : Start::When::AfterNets;
}

/// As in Icarus: instance by instance, each with its initializers first, and `always_comb` after them all.
std::vector<std::uint32_t> starting_order(const ir::Behaviour& behaviour) {
  const std::vector<ir::Process>& processes = behaviour.processes;
  std::vector<std::uint32_t> order(processes.size());
  std::iota(order.begin(), order.end(), 0);
  const auto instance = [&](std::uint32_t id) { return behaviour[processes[id].scope].place.instance; };
  for (auto first = order.begin(); first != order.end();) {
    const auto last =
        std::find_if(first, order.end(), [&](std::uint32_t id) { return instance(id) != instance(*first); });
    std::stable_partition(
        first, last, [&](std::uint32_t id) { return processes[id].kind == ir::ProcessKind::Initializer; });
    first = last;
  }
  std::ranges::stable_partition(
      order, [&](std::uint32_t id) { return processes[id].kind != ir::ProcessKind::Combinational; });
  return order;
}

}  // namespace

Program compile(const ir::Behaviour& behaviour, const std::vector<std::string>& files) {
  return Compiler(behaviour, files).run();
}

Compiler::Compiler(const ir::Behaviour& behaviour, const std::vector<std::string>& files)
    : behaviour_(behaviour), code_(behaviour.code), files_(files), analysis_(behaviour) {}

Program Compiler::run() && {
  lay_out_variables();
  program_.extents.resize(behaviour_.scopes.size());
  program_.routines.resize(behaviour_.subroutines.size());
  std::generate_n(std::back_inserter(entries_), behaviour_.subroutines.size(), [&] { return out_.label(); });
  for (std::uint32_t id = 0; id < behaviour_.assignments.size(); ++id) add_assignment(id);
  std::uint32_t instance = ir::kNone;
  for (const std::uint32_t id : starting_order(behaviour_)) {
    const std::uint32_t next = behaviour_[behaviour_.processes[id].scope].place.instance;
    if (std::exchange(instance, next) != next) ++instances_begun_;
    add_process(id);
  }
  for (std::uint32_t id = 0; id < behaviour_.subroutines.size(); ++id) add_subroutine(id);
  out_.link();
  sort_sensors();
  return std::move(program_);
}

void Compiler::lay_out_variables() {
  std::uint64_t array_words = 0;
  for (const ir::Variable& variable : behaviour_.variables) {
    Layout place{.width = variable.type.width,
                 .words = ir::word_count(variable.type.width),
                 .elements = variable.word_count()};
    const std::uint64_t words = place.elements * place.words;
    const bool is_small = words <= kDenseArrayWords && array_words + words <= kDenseTotalWords;
    if (!variable.is_array() || variable.is_automatic || is_small) place.slot = out_.allocate(words);
    if (variable.is_array() && is_small) array_words += words;
    program_.variables.push_back(place);
  }
  variables_end_ = out_.allocate(0);
  for (std::size_t id = 0; id < program_.variables.size(); ++id) {
    Layout& place = program_.variables[id];
    place.blank = blank_of(behaviour_.variables[id]);
    if (place.slot == kNoSlot) continue;
    const std::uint32_t initial = behaviour_.variables[id].initial;
    const ir::Word* start =
        initial == ir::kNone ? &program_.slots[place.blank] : code_.constants[initial].words.data();
    for (std::uint64_t element = 0; element < place.elements; ++element) {
      std::copy_n(start, place.words, &program_.slots[place.slot + element * place.words]);
    }
  }
}

Slot Compiler::blank_of(const ir::Variable& variable) {
  const bool is_zero = variable.is_two_state || variable.is_event || variable.type.is_real;
  return out_.constant(ir::Logic::filled(variable.type.width, is_zero ? ir::Bit::Zero : ir::Bit::X).words);
}

void Compiler::add_subroutine(std::uint32_t id) {
  const ir::Subroutine& subroutine = behaviour_.subroutines[id];
  out_.switch_pool({.routine = id});
  out_.bind(entries_[id]);
  for (const ir::SignalId variable : subroutine.automatics) {
    const Layout& place = layout(variable);
    program_.routines[id].frame.push_back(
        {place.slot, static_cast<std::uint32_t>(place.elements * place.words)});
    if (std::ranges::count(subroutine.inputs, variable) != 0) continue;
    if (place.elements == 1) {
      out_.move(place.slot, place.blank, place.width);
    } else {
      out_.emit({.op = Op::Reset, .a = index(variable)});
    }
  }
  in_scope(subroutine.scope, analysis_.has_fork(subroutine.body), [&] { statement(subroutine.body); });
  out_.emit({.op = Op::Return});
}

void Compiler::add_process(std::uint32_t id) {
  const ir::Process& process = behaviour_.processes[id];
  if (process.kind == ir::ProcessKind::Combinational && has_system_task(code_, process.body))
    return add_printing_combinational(id);
  program_.starts.push_back({.when = when_to_start(behaviour_, process),
                             .address = out_.here(),
                             .scope = process.scope,
                             .process = id});
  mark_source(process.location);
  const Label top = out_.label_here();
  if (process.kind == ir::ProcessKind::Combinational) {
    statement(code_.children(process.body)[0]);
    wait_for_events(code_[process.body]);
    out_.release(0);
  } else {
    statement(process.body);
  }
  if (process.kind == ir::ProcessKind::Always || process.kind == ir::ProcessKind::Combinational ||
      process.kind == ir::ProcessKind::Proxy) {
    out_.jump(top);
  } else {
    out_.emit({.op = Op::End});
  }
}

/// How often it runs at time 0 shows. As in Icarus it waits from the start, and runs once more after `#0`.
void Compiler::add_printing_combinational(std::uint32_t id) {
  const ir::Process& process = behaviour_.processes[id];
  const auto start = [&](Start::When when) {
    program_.starts.push_back({.when = when, .address = out_.here(), .scope = process.scope, .process = id});
  };
  std::vector<Sensor> sensors;
  for (const ir::ExpressionId term : code_.operands(process.body))
    std::ranges::copy(sensors_on_signals(term), std::back_inserter(sensors));
  const std::uint32_t trigger = add_trigger(sensors, {});
  trigger_uses_[trigger].rank = code_[process.body].attribute;
  mark_source(process.location);
  start(Start::When::AfterNets);
  out_.emit({.op = Op::Delay, .a = out_.constant(0)});
  out_.emit({.op = Op::Fire, .a = trigger});
  out_.emit({.op = Op::End});
  start(Start::When::BeforeNets);
  const Label top = out_.label_here();
  out_.emit({.op = Op::Wait, .a = trigger});
  statement(code_.children(process.body)[0]);
  out_.jump(top);
}

void Compiler::add_assignment(std::uint32_t id) {
  const ir::BehaviourAssignment& assignment = behaviour_.assignments[id];
  program_.starts.push_back({.address = out_.here(), .scope = assignment.scope, .assignment = id});
  mark_source(assignment.location);
  follow(assignment.value, [&] {
    if (assignment.has_delay) return drive_after_delay(assignment);
    assign_variable(assignment.target, assignment.value);
  });
  out_.release(0);
}

/// The delay is inertial: a new value ends the thread that was waiting to write the one before.
void Compiler::drive_after_delay(const ir::BehaviourAssignment& assignment) {
  const Layout& place = layout(assignment.target);
  const Slot pending = out_.local(place.width);
  std::copy_n(&program_.slots[place.slot], place.words, &program_.slots[pending]);
  const Slot next = value(assignment.value);
  const Label unchanged = out_.label();
  branch_on_match(next, pending, {.width = place.width}, ir::CaseMatch::Exact, true, unchanged);
  out_.move(pending, next, place.width);
  in_own_thread({.op = Op::Launch, .a = program_.channels++}, [&] {
    out_.emit({.op = Op::Delay, .a = choose_delay(assignment.delay, pending, place.width)});
    write_variable(assignment.target, pending);
  });
  out_.bind(unchanged);
}

Slot Compiler::choose_delay(const ir::DriverDelay& delay, Slot value, std::uint32_t width) {
  const Slot chosen = out_.temporary(ir::kWordBits);
  const Label done = out_.label();
  const auto take_if_all = [&](ir::Bit level, ir::ExpressionId ticks) {
    value_into(ticks, chosen);
    const Slot pattern = out_.constant(ir::Logic::filled(width, level).words);
    branch_on_match(value, pattern, {.width = width}, ir::CaseMatch::Exact, true, done);
  };
  take_if_all(ir::Bit::Zero, delay.fall);
  take_if_all(ir::Bit::Z, delay.turn_off);
  take_if_all(ir::Bit::One, delay.rise);
  if (width == 1) {
    for (const ir::ExpressionId other : {delay.fall, delay.turn_off}) {
      const Slot ticks = this->value(other);
      const Slot is_shorter = produce({.op = Op::Less, .a = ticks, .b = chosen}, kNoSlot);
      out_.emit({.op = Op::Mux, .out = chosen, .a = ticks, .b = chosen, .c = is_shorter});
    }
  }
  out_.bind(done);
  return chosen;
}

/// Event controls without a rank fire from the outer instance inwards, and within an instance in the order of
/// their last appearance.
void Compiler::sort_sensors() {
  std::ranges::stable_sort(program_.sensors, {}, [&](const Sensor& sensor) {
    const TriggerUse use = trigger_uses_[sensor.trigger];
    return std::tuple(sensor.variable, use.rank, ~use.first_instance, use.last);
  });
}

void Compiler::mark_source(ir::Location location) {
  if (location.line == 0) return;
  if (!program_.marks.empty() && program_.marks.back().address == out_.here()) program_.marks.pop_back();
  program_.marks.push_back({out_.here(), location});
}

}  // namespace vsim::codegen::process
