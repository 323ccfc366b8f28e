#include "ir/code.h"

#include <cmath>
#include <stdexcept>

#include "ir/word_operations.h"

namespace vsim::ir {
namespace {

Logic truth_value(bool truth) { return Logic::of(1, truth ? 1 : 0); }
Logic inverse(Bit bit) { return Logic::of_bit(word::bit_not(Word::of(bit), 1).bit(0)); }

Logic apply_real_operator(const Expression& node, double a, double b) {
  using enum ExpressionKind;
  switch (node.kind) {
    case ToInteger: return Logic::rounded(node.type.width, a);
    case Equal:
    case CaseEqual: return truth_value(a == b);
    case Less: return truth_value(a < b);
    case LessEqual: return truth_value(a <= b);
    case Greater: return truth_value(a > b);
    case GreaterEqual: return truth_value(a >= b);
    case Negate: return Logic::of_real(-a);
    case Add: return Logic::of_real(a + b);
    case Subtract: return Logic::of_real(a - b);
    case Multiply: return Logic::of_real(a * b);
    case Divide: return Logic::of_real(a / b);
    case Modulo: return Logic::of_real(std::fmod(a, b));
    case Power: return Logic::of_real(std::pow(a, b));
    default: throw std::logic_error("not an operator on reals");
  }
}

Logic choose_arm(const Expression& node, std::span<const Logic> operands) {
  switch (operands[0].bit(0)) {
    case Bit::One: return operands[1];
    case Bit::Zero: return operands[2];
    default:
      if (!node.type.is_real) return logic::merge(operands[1], operands[2]);
      return operands[1] == operands[2] ? operands[1] : Logic::of_real(0);
  }
}

}  // namespace

ListRange Code::add_list(std::span<const ExpressionId> ids) {
  const ListRange range{static_cast<std::uint32_t>(operand_lists.size()),
                        static_cast<std::uint32_t>(ids.size())};
  operand_lists.insert(operand_lists.end(), ids.begin(), ids.end());
  return range;
}

ExpressionId Code::add(Expression node, std::span<const ExpressionId> operands) {
  node.operands = add_list(operands);
  expressions.push_back(node);
  return ExpressionId{static_cast<std::uint32_t>(expressions.size() - 1)};
}

StatementId Code::add(Statement node, std::span<const ExpressionId> operands,
                      std::span<const StatementId> children) {
  node.operands = add_list(operands);
  node.children = {static_cast<std::uint32_t>(child_lists.size()),
                   static_cast<std::uint32_t>(children.size())};
  child_lists.insert(child_lists.end(), children.begin(), children.end());
  statements.push_back(node);
  return StatementId{static_cast<std::uint32_t>(statements.size() - 1)};
}

ExpressionId Code::add_constant(Logic value, Type type) {
  constants.push_back(std::move(value));
  return add(Expression{.type = type, .attribute = static_cast<std::uint32_t>(constants.size() - 1)});
}

Logic apply_operator(const Code& code, const Expression& node, std::span<const Logic> operands) {
  using enum ExpressionKind;
  const Type first = code[code.operands(node).front()].type;
  const Type last = code[code.operands(node).back()].type;
  const Logic& a = operands.front();
  const Logic& b = operands.back();
  const std::uint32_t width = node.type.width;
  if (first.is_real) return apply_real_operator(node, a.as_real(), b.as_real());
  switch (node.kind) {
    case Slice: return a.slice(node.attribute, width);
    case Select: return a.slice(b.to_integer(last.is_signed).value_or(a.width), width);
    case Concat: return logic::concat(operands);
    case Replicate: return logic::replicate(a, node.attribute);
    case ZeroExtend: return a.resized(width, false);
    case SignExtend: return a.resized(width, true);
    case TwoState: return logic::two_state(a);
    case ToReal: return Logic::of_real(a.to_real(first.is_signed));
    case Not: return logic::bit_not(a);
    case And:
    case LogicalAnd: return logic::bit_and(a, b);
    case Or:
    case LogicalOr: return logic::bit_or(a, b);
    case Xor: return logic::bit_xor(a, b);
    case ReduceAnd: return Logic::of_bit(logic::reduce_and(a));
    case ReduceOr: return Logic::of_bit(a.truth());
    case ReduceXor: return Logic::of_bit(logic::reduce_xor(a));
    case Equal: return Logic::of_bit(logic::equal(a, b));
    case CaseEqual: return truth_value(a == b);
    case WildcardEqual: return Logic::of_bit(logic::wildcard_equal(a, b));
    case Less: return Logic::of_bit(logic::less(a, b, first.is_signed));
    case LessEqual: return inverse(logic::less(b, a, first.is_signed));
    case Greater: return Logic::of_bit(logic::less(b, a, first.is_signed));
    case GreaterEqual: return inverse(logic::less(a, b, first.is_signed));
    case Negate: return logic::negate(a);
    case Add: return logic::add(a, b);
    case Subtract: return logic::subtract(a, b);
    case Multiply: return logic::multiply(a, b);
    case Divide: return logic::divide(a, b, first.is_signed);
    case Modulo: return logic::modulo(a, b, first.is_signed);
    case Power: return logic::power(a, first.is_signed, b, last.is_signed);
    case ShiftLeft: return logic::shift_left(a, b);
    case ShiftRight: return logic::shift_right(a, b, false);
    case ShiftRightSigned: return logic::shift_right(a, b, true);
    case Conditional: return choose_arm(node, operands);
    default: throw std::logic_error("not an operator");
  }
}

}  // namespace vsim::ir
