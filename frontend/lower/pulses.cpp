#include "frontend/lower/pulses.h"

#include <algorithm>
#include <map>
#include <vector>

namespace vsim::frontend::lowering {
namespace {

/// An assignment to the bits of a variable from `low` up to `high`.
struct BitWrite {
  std::uint32_t low = 0;
  std::uint32_t high = 0;
  bool is_blocking = true;
  const ir::Logic* constant = nullptr;

  /// A blocking and a nonblocking assignment take effect in different regions, and nets show both.
  bool may_undo(const BitWrite& other) const {
    const bool is_same =
        low == other.low && constant != nullptr && other.constant != nullptr && *constant == *other.constant;
    return is_blocking == other.is_blocking && low < other.high && other.low < high && !is_same;
  }
};

using BitWrites = std::multimap<ir::SignalId, BitWrite>;

/// What a statement looks like to those around it.
struct Stretch {
  BitWrites opening;  ///< May come before it first waits.
  BitWrites closing;  ///< May come after it last waits.
  bool may_run_through = true;
  bool has_jump = false;
};

class PulseFinder {
 public:
  PulseFinder(const ir::Code& code, std::span<const ir::Subroutine> subroutines)
      : code_(code), subroutines_(subroutines) {}

  std::set<ir::SignalId> run(std::span<const ir::Process> processes) && {
    for (const ir::Process& process : processes) {
      Stretch body = stretch(process.body);
      if (process.kind == ir::ProcessKind::Always) compare(body.closing, body.opening);
    }
    return std::move(found_);
  }

 private:
  Stretch stretch(ir::StatementId id) {
    using enum ir::StatementKind;
    const ir::Statement& statement = code_[id];
    const auto operands = code_.operands(statement);
    switch (statement.kind) {
      case Assign:
      case ProceduralAssign:
      case Force: return write(operands[0], true, code_.constant(operands[1]));
      case Nonblocking:
      case NonblockingAfter: return write(operands[0], false, code_.constant(operands[1]));
      case If:
      case Case:
      case Fork: return alternatives(statement);
      case While:
      case DoWhile:
      case Repeat:
      case Forever: return loop(statement);
      case Delay:
      case EventWait: return sequence({.may_run_through = false}, statement);
      case Break:
      case Continue:
      case Return:
      case Disable: return {.has_jump = true};
      case Call: return call(statement);
      default: return sequence({}, statement);
    }
  }

  Stretch write(ir::ExpressionId target, bool is_blocking, const ir::Logic* constant) {
    const ir::Expression* node = &code_[target];
    Stretch result;
    if (node->kind == ir::ExpressionKind::Concat) {
      for (const ir::ExpressionId part : code_.operands(target))
        append(result, write(part, is_blocking, nullptr));
      return result;
    }
    BitWrite bits{0, node->type.width, is_blocking, constant};
    while (!names_signal(node->kind)) {
      const ir::Expression& whole = code_[code_.operands(*node)[0]];
      bits =
          node->kind == ir::ExpressionKind::Slice
              ? BitWrite{bits.low + node->attribute, bits.high + node->attribute, is_blocking, bits.constant}
              : BitWrite{0, whole.type.width, is_blocking};
      node = &whole;
    }
    if (node->kind == ir::ExpressionKind::Signal && !found_.contains(node->signal()))
      result.opening = result.closing = {{node->signal(), bits}};
    return result;
  }

  Stretch sequence(Stretch start, const ir::Statement& parent) {
    for (const ir::StatementId child : code_.children(parent)) append(start, stretch(child));
    return start;
  }

  /// After a jump, no wait is sure to be reached.
  void append(Stretch& first, Stretch second) {
    compare(first.closing, second.opening);
    if (first.may_run_through) first.opening.merge(second.opening);
    if (!second.may_run_through && !first.has_jump) {
      first.closing.clear();
      first.may_run_through = false;
    }
    first.closing.merge(second.closing);
    first.has_jump = first.has_jump || second.has_jump;
  }

  Stretch alternatives(const ir::Statement& statement) {
    const auto arms = code_.children(statement);
    const bool has_else = statement.kind == ir::StatementKind::If && arms.size() > statement.operands.count;
    Stretch all{.may_run_through = !has_else};
    for (const ir::StatementId child : arms) {
      Stretch arm = stretch(child);
      all.opening.merge(arm.opening);
      all.closing.merge(arm.closing);
      all.may_run_through = all.may_run_through || arm.may_run_through;
      all.has_jump = all.has_jump || arm.has_jump;
    }
    return all;
  }

  Stretch loop(const ir::Statement& statement) {
    Stretch body = sequence({}, statement);
    compare(body.closing, body.opening);
    if (statement.kind == ir::StatementKind::Repeat) {
      const ir::Logic* count = code_.constant(code_.operands(statement)[0]);
      if (count == nullptr || count->to_integer(true).value_or(0) <= 0) body.may_run_through = true;
    }
    if (statement.kind == ir::StatementKind::While) body.may_run_through = true;
    return body;
  }

  Stretch call(const ir::Statement& statement) {
    const ir::Subroutine& task = subroutines_[statement.attribute];
    // A recursive call finds the entry while it is still empty.
    const auto [entry, is_new] = tasks_.try_emplace(statement.subroutine());
    if (is_new && task.body != ir::kNoStatement) {
      entry->second = stretch(task.body);
      entry->second.has_jump = false;
    }
    Stretch result = entry->second;
    for (const ir::ExpressionId target : code_.operands(statement).last(task.outputs.size()))
      append(result, write(target, true, nullptr));
    return result;
  }

  /// Notes what a later write may undo, and drops it from the later ones, so that the lists stay short.
  void compare(const BitWrites& earlier, BitWrites& later) {
    std::erase_if(later, [&](const auto& entry) {
      const auto& [variable, bits] = entry;
      const auto [first, last] = earlier.equal_range(variable);
      if (std::any_of(first, last, [&](const auto& other) { return bits.may_undo(other.second); }))
        found_.insert(variable);
      return found_.contains(variable);
    });
  }

  const ir::Code& code_;
  std::span<const ir::Subroutine> subroutines_;
  std::map<ir::SubroutineId, Stretch> tasks_;
  std::set<ir::SignalId> found_;
};

}  // namespace

std::set<ir::SignalId> find_pulsing_variables(const ir::Code& code,
                                              std::span<const ir::Subroutine> subroutines,
                                              std::span<const ir::Process> processes) {
  return PulseFinder(code, subroutines).run(processes);
}

}  // namespace vsim::frontend::lowering
