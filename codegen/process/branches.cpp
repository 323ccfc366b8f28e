// Conditions as jumps, and the statements that choose: `if` and `case`.
#include <algorithm>

#include "codegen/process/compiler.h"

namespace vsim::codegen::process {
namespace {

/// A jump table pays from this many labels, and has at most this many entries.
constexpr std::size_t kFewestTableLabels = 4;
constexpr std::uint64_t kMostTableEntries = 1024;

Op narrow_match_op(ir::CaseMatch match) {
  if (match == ir::CaseMatch::Exact) return Op::IfSame;
  return match == ir::CaseMatch::IgnoreZ ? Op::IfCasez : Op::IfCasex;
}

Op ordering_op(bool is_strict, bool is_signed) {
  if (is_strict) return is_signed ? Op::IfLessSigned : Op::IfLess;
  return is_signed ? Op::IfLessEqualSigned : Op::IfLessEqual;
}

}  // namespace

void Compiler::branch(ir::ExpressionId condition, Test test, Label target) {
  using enum ir::ExpressionKind;
  const ir::Expression& node = code_[condition];
  const Expressions operands = code_.operands(node);
  if (const ir::Logic* constant = code_.constant(condition)) {
    if ((constant->truth() == (test.level ? ir::Bit::One : ir::Bit::Zero)) == test.outcome) out_.jump(target);
    return;
  }
  if (node.kind == Not) return branch(operands[0], {!test.level, test.outcome}, target);
  const bool is_logical =
      node.kind == LogicalAnd || node.kind == LogicalOr || node.kind == And || node.kind == Or;
  if (is_logical && !analysis_.has_effects(operands[1])) return branch_on_logical(node, test, target);
  const std::size_t mark = out_.mark();
  if (!branch_on_comparison(node, test, target)) {
    const bool is_reduction = node.kind == ReduceOr && width_of(operands[0]) <= ir::kWordBits;
    const Slot slot = value(is_reduction ? operands[0] : condition);
    out_.emit({.op = test.level ? Op::IfTrue : Op::IfFalse, .flag = test.outcome, .a = slot}, target);
  }
  out_.release(mark);
}

void Compiler::branch_on_logical(const ir::Expression& node, Test test, Label target) {
  const Expressions operands = code_.operands(node);
  const bool is_and = node.kind == ir::ExpressionKind::LogicalAnd || node.kind == ir::ExpressionKind::And;
  const bool needs_both = is_and == test.level;
  const Label past = out_.label();
  if (needs_both == test.outcome) {
    branch(operands[0], {test.level, !test.outcome}, past);
  } else {
    branch(operands[0], test, target);
  }
  branch(operands[1], test, target);
  out_.bind(past);
}

/// Emits nothing unless one instruction can compare and jump.
bool Compiler::branch_on_comparison(const ir::Expression& node, Test test, Label target) {
  using enum ir::ExpressionKind;
  const bool is_ordering = node.kind >= Less && node.kind <= GreaterEqual;
  if (!is_ordering && node.kind != Equal && node.kind != CaseEqual) return false;
  const Expressions operands = code_.operands(node);
  const ir::Type type = code_[operands[0]].type;
  if (type.is_real || type.width > ir::kWordBits) return false;
  const std::vector<Slot> in = values(operands);
  Instruction jump{
      .width = static_cast<std::uint8_t>(type.width), .flag = test.outcome, .a = in[0], .b = in[1]};
  if (node.kind == CaseEqual) {
    jump.op = Op::IfSame;
    jump.flag = test.level == test.outcome;
  } else if (node.kind == Equal) {
    jump.op = test.level ? Op::IfEqual : Op::IfUnequal;
  } else {
    // `a < b` is 0 just when `b <= a` is 1.
    if ((node.kind == Greater || node.kind == GreaterEqual) == test.level) std::swap(jump.a, jump.b);
    jump.op = ordering_op((node.kind == Less || node.kind == Greater) == test.level, type.is_signed);
  }
  out_.emit(jump, target);
  return true;
}

void Compiler::branch_on_match(Slot a, Slot b, ir::Type type, ir::CaseMatch match, bool outcome,
                               Label target) {
  if (type.is_real) {
    const Slot equal = produce({.op = Op::RealEqual, .a = a, .b = b}, kNoSlot);
    out_.emit({.op = Op::IfTrue, .flag = outcome, .a = equal}, target);
    return;
  }
  out_.emit({.op = type.width <= ir::kWordBits ? narrow_match_op(match) : Op::IfMatch,
             .shift = static_cast<std::uint8_t>(match),
             .flag = outcome,
             .out = ir::word_count(type.width),
             .a = a,
             .b = b},
            target);
}

void Compiler::if_chain(const ir::Statement& node) {
  const Expressions conditions = code_.operands(node);
  const auto arms = code_.children(node);
  const Label done = out_.label();
  for (std::size_t arm = 0; arm < arms.size(); ++arm) {
    const Label next = out_.label();
    if (arm < conditions.size()) branch(conditions[arm], kUnlessTrue, next);
    statement(arms[arm]);
    if (arm + 1 < arms.size()) out_.jump(done);
    out_.bind(next);
  }
  out_.bind(done);
}

void Compiler::case_statement(const ir::Statement& node) {
  const auto items = code_.children(node);
  const ir::ExpressionId subject = code_.operands(node)[0];
  const Label done = out_.label();
  std::vector<Label> bodies;
  Label otherwise = done;
  bool has_effects = false;
  for (const ir::StatementId item : items) {
    bodies.push_back(out_.label());
    if (code_.operands(item).empty()) otherwise = bodies.back();
    for (const ir::ExpressionId label : code_.operands(item)) has_effects |= analysis_.has_effects(label);
  }
  const std::size_t start = out_.mark();
  const Slot selector = has_effects ? stable_value(subject) : value(subject);
  if (!branch_by_table(node, selector, bodies, otherwise)) {
    for (std::size_t item = 0; item < items.size(); ++item) {
      for (const ir::ExpressionId label : code_.operands(items[item])) {
        const std::size_t mark = out_.mark();
        branch_on_match(selector, value(label), code_[subject].type, node.match(), true, bodies[item]);
        out_.release(mark);
      }
    }
    out_.jump(otherwise);
  }
  out_.release(start);
  for (std::size_t item = 0; item < items.size(); ++item) {
    out_.bind(bodies[item]);
    statement(code_.children(items[item])[0]);
    if (item + 1 < items.size()) out_.jump(done);
  }
  out_.bind(done);
}

/// Emits nothing unless the labels are enough, and all are small known constants.
bool Compiler::branch_by_table(const ir::Statement& node, Slot selector, std::span<const Label> bodies,
                               Label otherwise) {
  const ir::Type type = code_[code_.operands(node)[0]].type;
  if (node.match() != ir::CaseMatch::Exact || type.is_real || type.width > ir::kWordBits) return false;
  std::vector<Label> table;
  std::size_t labels = 0;
  // Backwards, so that the first of two equal labels wins.
  for (std::size_t item = bodies.size(); item-- > 0;) {
    for (const ir::ExpressionId label : code_.operands(code_.children(node)[item])) {
      const ir::Logic* constant = code_.constant(label);
      if (constant == nullptr || !constant->is_known() || constant->low_bits() >= kMostTableEntries)
        return false;
      if (constant->low_bits() >= table.size()) table.resize(constant->low_bits() + 1, otherwise);
      table[constant->low_bits()] = bodies[item];
      ++labels;
    }
  }
  if (labels < kFewestTableLabels) return false;
  out_.emit({.op = Op::Switch,
             .out = out_.add_switch_table(table),
             .a = selector,
             .b = static_cast<std::uint32_t>(table.size())},
            otherwise);
  return true;
}

}  // namespace vsim::codegen::process
