// The translation of trees to bytecode. Its parts call each other in a ring, as an expression may hold a call
// and a call may assign; each group of methods names the file that defines it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "codegen/process/analysis.h"
#include "codegen/process/assembler.h"

namespace vsim::codegen::process {

class Compiler {
 public:
  Compiler(const ir::Behaviour& behaviour, const std::vector<std::string>& files);
  Program run() &&;

 private:
  using Expressions = std::span<const ir::ExpressionId>;

  /// A jump is taken when "the condition is `level`" has the truth `outcome`. An unknown is neither level.
  struct Test {
    bool level = true;
    bool outcome = true;
  };
  static constexpr Test kIfTrue{true, true};
  static constexpr Test kUnlessTrue{true, false};

  struct Writing {
    WriteMode mode = WriteMode::Blocking;
    std::uint32_t detail = 0;
  };

  /// Bits of a variable whose place is known now.
  struct FixedBits {
    ir::SignalId variable{};
    std::uint64_t word = 0;
    std::uint32_t offset = 0;  ///< From that word's bit 0; below 64.
  };

  /// A term of an event control that sensors cannot decide alone: its value is compared with the last one.
  struct Comparison {
    ir::ExpressionId value = ir::kNoExpression;  ///< If unset, the value is `Sensitivity::counter`.
    std::uint32_t width = ir::kWordBits;
    ir::EdgeSet edges = 0;
    Slot previous = kNoSlot;
  };
  struct Sensitivity {
    std::vector<Sensor> exact;
    std::vector<Sensor> possible;
    std::vector<Comparison> comparisons;
    Slot counter = kNoSlot;  ///< Of the firings of `exact`.
  };

  struct TriggerUse {
    std::uint32_t first_instance = 0;  ///< `instances_begun_` at the first use.
    Address last = 0;
    std::uint32_t rank = ir::kNone;  ///< The event control's own.
  };

  struct OpenBlock {
    ir::ScopeId scope;
    Label exit;
    bool has_fork;
  };
  struct OpenLoop {
    Label next;
    Label exit;
  };
  /// What the statement being compiled lies in, as far as its own thread goes.
  struct Surroundings {
    std::vector<OpenBlock> blocks;
    std::vector<OpenLoop> loops;
    bool waits_instantly = false;  ///< See `Trigger::is_instant`.
  };

  // compiler.cpp
  void lay_out_variables();
  Slot blank_of(const ir::Variable& variable);
  void add_subroutine(std::uint32_t id);
  void add_process(std::uint32_t id);
  void add_printing_combinational(std::uint32_t id);
  void add_assignment(std::uint32_t id);
  void drive_after_delay(const ir::BehaviourAssignment& assignment);
  Slot choose_delay(const ir::DriverDelay& delay, Slot value, std::uint32_t width);
  void sort_sensors();
  void mark_source(ir::Location location);
  const Layout& layout(ir::SignalId variable) const { return program_.variables[index(variable)]; }
  bool is_variable(Slot slot) const { return slot < variables_end_; }
  std::uint32_t width_of(ir::ExpressionId id) const { return code_[id].type.width; }

  // expressions.cpp
  /// Where the value is. It is put in `hint`, by the last instruction only, if that comes for free.
  Slot value(ir::ExpressionId id, Slot hint = kNoSlot);
  void value_into(ir::ExpressionId id, Slot to);
  /// A value that later writes to variables leave alone.
  Slot stable_value(ir::ExpressionId id);
  std::vector<Slot> values(Expressions ids);
  Index index_value(ir::ExpressionId id);
  Slot array_word(const ir::Expression& node, Slot hint);
  Slot slice(Slot from, std::uint32_t offset, std::uint32_t width, Slot hint = kNoSlot);
  Slot narrow_slice(const ir::Expression& node, Slot hint);
  Slot narrow_select(const ir::Expression& node, Slot hint);
  Slot narrow_concat(const ir::Expression& node, Slot hint);
  Slot narrow_operator(ir::ExpressionId id, Slot hint);
  Slot narrow_comparison(const ir::Expression& node, Slot hint);
  Slot logical_operator(const ir::Expression& node, Slot hint);
  Slot conditional(ir::ExpressionId id, Slot hint);
  Slot operate(ir::ExpressionId id, std::vector<Slot> operands, Slot hint);
  Slot produce(Instruction instruction, Slot hint);

  // branches.cpp
  void branch(ir::ExpressionId condition, Test test, Label target);
  void branch_on_logical(const ir::Expression& node, Test test, Label target);
  bool branch_on_comparison(const ir::Expression& node, Test test, Label target);
  void branch_on_match(Slot a, Slot b, ir::Type type, ir::CaseMatch match, bool outcome, Label target);
  void if_chain(const ir::Statement& node);
  void case_statement(const ir::Statement& node);
  bool branch_by_table(const ir::Statement& node, Slot selector, std::span<const Label> bodies,
                       Label otherwise);

  // assignments.cpp
  void assign(ir::ExpressionId target, ir::ExpressionId source);
  void assign_variable(ir::SignalId variable, ir::ExpressionId source);
  void nonblocking(const ir::Statement& node);
  void override_continuously(const ir::Statement& node, WriteMode claim, WriteMode keep);
  void evaluate_and_write(ir::ExpressionId target, ir::ExpressionId source, Writing writing);
  /// Writes what a task or system call has produced, which no conversion in the tree has seen.
  void write_result(ir::ExpressionId target, Slot source);
  void write(ir::ExpressionId target, Slot source, std::uint32_t source_offset, Writing writing);
  void write_variable(ir::SignalId variable, Slot source);
  void write_fixed(const FixedBits& bits, Slot source, std::uint32_t width, WriteMode mode);
  bool write_in_one_instruction(const WriteSite& site, std::uint32_t width);
  void locate(ir::ExpressionId target, WriteSite& site);
  void emit_write(WriteSite site);
  /// Set if the expression is a constant part of a variable that lies within one word.
  std::optional<FixedBits> fixed_bits(ir::ExpressionId id) const;
  std::optional<FixedBits> fixed_start(ir::ExpressionId id) const;

  // events.cpp
  void wait_for_events(const ir::Statement& control);
  void wait_until(const ir::Statement& control);
  /// Emits a loop that runs `update` at once, and again whenever a variable in `source` changes.
  void follow(ir::ExpressionId source, const std::function<void()>& update);
  void monitor(const ir::Statement& node);
  void add_term(Sensitivity& sensitivity, ir::ExpressionId watched, ir::EdgeSet edges);
  std::optional<Sensor> exact_sensor(ir::ExpressionId watched, ir::EdgeSet edges) const;
  std::vector<Sensor> sensors_on_signals(ir::ExpressionId root) const;
  std::vector<Sensor> count_exact_firings(Sensitivity& sensitivity);
  void branch_on_difference(const Sensitivity& sensitivity, const Comparison& comparison, Label target);
  void remember(const Sensitivity& sensitivity, const Comparison& comparison);
  std::uint32_t shared_trigger(std::vector<Sensor> sensors, std::uint32_t rank);
  std::uint32_t add_trigger(std::span<const Sensor> sensors, Trigger trigger);

  // calls.cpp
  Slot call(ir::SubroutineId id, Expressions arguments, Slot hint);
  void pass_inputs(ir::SubroutineId id, Expressions inputs);
  void system_task(const ir::Statement& node);
  Slot system_call(std::uint32_t site, Expressions arguments, std::uint32_t result_width);
  ArgumentSite argument(ir::ExpressionId id, const ir::CallSite& site, std::size_t position);
  Slot strength_of(ir::ExpressionId id);
  void check_argument(const ArgumentSite& argument, const ir::CallSite& site, std::size_t position) const;

  // statements.cpp
  void statement(ir::StatementId id);
  void dispatch(ir::StatementId id);
  void stepping_aside(const ir::Statement& node, const std::function<void()>& body);
  /// Emits `body` as the extent of `scope`, which may be `kNoScope`.
  void in_scope(ir::ScopeId scope, bool has_fork, const std::function<void()>& body);
  void fork(const ir::Statement& node);
  /// Emits `body`, to be skipped here, as the code of a thread that `starter` starts.
  void in_own_thread(Instruction starter, const std::function<void()>& body);
  void in_own_frame(const std::function<void()>& body);
  void loop(const ir::Statement& node);
  Slot repeat_counter(ir::ExpressionId count);
  void disable(ir::ScopeId scope);
  void fire_event(ir::ExpressionId event);
  void nonblocking_after(const ir::Statement& node);

  const ir::Behaviour& behaviour_;
  const ir::Code& code_;
  const std::vector<std::string>& files_;
  const Analysis analysis_;
  Program program_;
  Assembler out_{program_};
  Slot variables_end_ = 0;
  std::vector<Label> entries_;  ///< Of the subroutines.
  Surroundings around_;
  std::map<std::vector<Sensor>, std::uint32_t> shared_triggers_;
  std::vector<TriggerUse> trigger_uses_;
  std::uint32_t instances_begun_ = 0;
  std::uint32_t overrides_ = 0;
};

}  // namespace vsim::codegen::process
