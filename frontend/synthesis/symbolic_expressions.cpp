#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "frontend/synthesis/refusal.h"
#include "frontend/synthesis/symbolic_run.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;
using ir::ExpressionKind;

constexpr std::uint32_t kWidestValue = 1 << 16;

std::vector<ir::Logic> to_logics(std::span<const Bits> constants) {
  std::vector<ir::Logic> values;
  for (const Bits& constant : constants) values.push_back(constant.to_logic());
  return values;
}

/// The width without the top bits that are constant 0 or 1.
std::uint32_t width_that_can_be_unknown(const Bits& value) {
  std::uint32_t width = value.width();
  for (auto piece = value.pieces().rbegin(); piece != value.pieces().rend(); ++piece) {
    if (!piece->is_constant() || piece->constant.unknown != 0) break;
    width -= piece->width;
  }
  return width;
}

Bits wildcard_equal(const Operators& operators, const Bits& a, const Bits& pattern) {
  if (!pattern.is_constant()) throw Refusal{"compares with a varying pattern"};
  const ir::Logic levels = pattern.to_logic();
  Bits compared = Bits::zeros(1);
  Bits wanted = Bits::zeros(1);
  for (std::uint32_t bit = 0; bit < levels.width; ++bit) {
    if (levels.bit(bit) == ir::Bit::X || levels.bit(bit) == ir::Bit::Z) continue;
    compared.append(a.bit(bit));
    wanted.append(pattern.bit(bit));
  }
  return operators.equal(CellKind::Equal, compared, wanted);
}

CellKind bitwise_cell(ExpressionKind kind) {
  if (kind == ExpressionKind::Xor) return CellKind::Xor;
  return kind == ExpressionKind::And || kind == ExpressionKind::LogicalAnd ? CellKind::And : CellKind::Or;
}

}  // namespace

SymbolicRun::SymbolicRun(const ModuleContext& context, Variables& variables)
    : context_(context),
      code_(context.module.code),
      operators_(context.operators),
      variables_(variables),
      first_cell_(context.cells().netlist().size()) {}

void SymbolicRun::check_readable(ir::SignalId signal) const {
  if (context_.module[signal].kind == ir::SignalKind::Event) throw Refusal{"uses a named event"};
  if (context_.module[signal].is_dynamic) throw Refusal{kUsesDynamicArray};
  // Only a change of an argument makes a continuous assignment call its function again.
  if (variables_.activation() == Activation::Continuous && open_functions_ != 0 &&
      context_.storage_of(signal) != Storage::Scratch) {
    throw Refusal{
        fmt::format("calls a function that reads `{}`, which is no argument", context_.module[signal].name)};
  }
}

Bits SymbolicRun::array_index(const ir::Expression& element) {
  const ir::ExpressionId index = code_.operands(element)[0];
  return operators_.unsigned_index(evaluate(index), code_[index].type.is_signed, 0,
                                   context_.module[element.signal()].word_count());
}

Bits SymbolicRun::evaluate(ir::ExpressionId id, std::uint32_t offset, std::uint32_t width) {
  count_work();
  const ir::Expression& node = code_[id];
  const std::span<const ir::ExpressionId> operands = code_.operands(node);
  if (node.type.is_real) throw Refusal{"uses real numbers"};
  if (width > kWidestValue) throw Refusal{fmt::format("has a value of {} bits", width)};
  using enum ExpressionKind;
  switch (node.kind) {
    case Constant: return Bits::of(code_.constants[node.attribute].slice(offset, width));
    case Signal: check_readable(node.signal()); return variables_.read({node.signal(), 0}, offset, width);
    case ArrayWord:
      check_readable(node.signal());
      return variables_.read_element(node.signal(), array_index(node), offset, width);
    case Slice: return evaluate(operands[0], node.attribute + offset, width);
    case Select: return evaluate_select(node, offset, width);
    case Concat: return evaluate_parts(node, offset, width);
    case Not: return operators_.bit_not(evaluate(operands[0], offset, width));
    case And:
    case Or:
    case Xor:
    case LogicalAnd:
    case LogicalOr: {
      const Bits first = evaluate(operands[0], offset, width);
      if ((node.kind == LogicalAnd && first.is_zero()) || (node.kind == LogicalOr && first.is_ones()))
        return first;
      return operators_.bitwise(bitwise_cell(node.kind), first, evaluate(operands[1], offset, width));
    }
    case Conditional: return evaluate_conditional(node, offset, width);
    default: return evaluate_whole(node, offset + width).slice(offset, width);
  }
}

Bits SymbolicRun::evaluate_parts(const ir::Expression& node, std::uint32_t offset, std::uint32_t width) {
  const std::span<const ir::ExpressionId> parts = code_.operands(node);
  Bits value;
  for (auto part = parts.rbegin(); value.width() < width; ++part) {
    const std::uint32_t part_width = code_[*part].type.width;
    if (offset < part_width)
      value.append(evaluate(*part, offset, std::min(part_width - offset, width - value.width())));
    offset -= std::min(offset, part_width);
  }
  return value;
}

Bits SymbolicRun::evaluate_select(const ir::Expression& node, std::uint32_t offset, std::uint32_t width) {
  const ir::ExpressionId source = code_.operands(node)[0];
  const ir::ExpressionId start = code_.operands(node)[1];
  const std::int64_t size = code_[source].type.width;
  const Bits position = evaluate(start);
  const bool is_signed = code_[start].type.is_signed && !position.top_bit().is_zero();
  const std::uint32_t reach = offset + width;
  if (!position.is_constant()) {
    // A select that starts below bit 0 may still reach into the value.
    const std::uint32_t bias = is_signed ? reach - 1 : 0;
    const Bits padded = joined(Bits::unknown(bias), evaluate(source));
    return operators_
        .extract(padded, operators_.unsigned_index(position, is_signed, bias, padded.width()), reach)
        .slice(offset, width);
  }
  const std::optional<std::int64_t> known = position.to_integer(is_signed);
  if (!known || *known >= size - offset || *known <= -std::int64_t{reach}) return Bits::unknown(width);
  const std::int64_t from = std::max<std::int64_t>(*known + offset, 0);
  const std::int64_t to = std::min(*known + reach, size);
  return joined(joined(Bits::unknown(from - *known - offset), evaluate(source, from, to - from)),
                Bits::unknown(*known + reach - to));
}

Bits SymbolicRun::evaluate_conditional(const ir::Expression& node, std::uint32_t offset,
                                       std::uint32_t width) {
  const std::span<const ir::ExpressionId> operands = code_.operands(node);
  const Bits condition = evaluate(operands[0]);
  if (condition.is_zero()) return evaluate(operands[2], offset, width);
  const Bits when_true = evaluate(operands[1], offset, width);
  return condition.is_ones() ? when_true
                             : operators_.mux(condition, evaluate(operands[2], offset, width), when_true);
}

/// At least the low `width` bits.
Bits SymbolicRun::evaluate_whole(const ir::Expression& node, std::uint32_t width) {
  if (node.type.width > kWidestValue) throw Refusal{fmt::format("has a value of {} bits", node.type.width)};
  if (node.kind == ExpressionKind::Call) return call(node.subroutine(), code_.operands(node));
  if (node.kind == ExpressionKind::SystemCall) return evaluate_system_call(node);
  std::vector<Bits> operands;
  for (const ir::ExpressionId operand : code_.operands(node)) operands.push_back(evaluate(operand));
  if (ir::is_operator(node.kind) && std::ranges::all_of(operands, &Bits::is_constant)) {
    return Bits::of(ir::apply_operator(code_, node, to_logics(operands)));
  }
  return evaluate_operator(node, operands, width);
}

/// At least the low `width` bits of a sum, difference or product. Higher bits of an operand matter if they
/// can be x.
Bits SymbolicRun::evaluate_sum(CellKind kind, const Bits& a, const Bits& b, std::uint32_t width) const {
  width = std::max({width, width_that_can_be_unknown(a), width_that_can_be_unknown(b)});
  return operators_.arithmetic(kind, a.resized(width), b.resized(width));
}

Bits SymbolicRun::evaluate_operator(const ir::Expression& node, std::span<const Bits> operands,
                                    std::uint32_t width) {
  const Bits& a = operands.front();
  const Bits& b = operands.back();
  const bool is_signed = code_[code_.operands(node)[0]].type.is_signed;
  using enum ExpressionKind;
  switch (node.kind) {
    case Replicate: return a.repeated(node.attribute);
    case ZeroExtend: return a.resized(width);
    case SignExtend: return a.resized(width, true);
    case TwoState:
      if (context_.cells().levels(a) == Levels::TwoState) return a;
      return operators_.blend(a, Bits::zeros(a.width()), Bits::ones(a.width()));
    case ReduceAnd: return operators_.reduce(CellKind::ReduceAnd, a);
    case ReduceOr: return operators_.reduce(CellKind::ReduceOr, a);
    case ReduceXor: return operators_.reduce(CellKind::ReduceXor, a);
    case Equal: return operators_.equal(CellKind::Equal, a, b);
    case CaseEqual: return operators_.equal(CellKind::CaseEqual, a, b);
    case WildcardEqual: return wildcard_equal(operators_, a, b);
    case Less: return operators_.less(a, b, is_signed);
    case LessEqual: return operators_.bit_not(operators_.less(b, a, is_signed));
    case Greater: return operators_.less(b, a, is_signed);
    case GreaterEqual: return operators_.bit_not(operators_.less(a, b, is_signed));
    case Negate: return evaluate_sum(CellKind::Subtract, Bits::zeros(a.width()), a, width);
    case Add: return evaluate_sum(CellKind::Add, a, b, width);
    case Subtract: return evaluate_sum(CellKind::Subtract, a, b, width);
    case Multiply: return evaluate_sum(CellKind::Multiply, a, b, width);
    case Divide: return operators_.arithmetic(is_signed ? CellKind::DivideSigned : CellKind::Divide, a, b);
    case Modulo: return operators_.arithmetic(is_signed ? CellKind::ModuloSigned : CellKind::Modulo, a, b);
    case Power: return evaluate_power(node, a, b);
    case ShiftLeft: return operators_.shift(CellKind::ShiftLeft, a.resized(width), b);
    case ShiftRight: return operators_.shift(CellKind::ShiftRight, a, b);
    case ShiftRightSigned: return operators_.shift(CellKind::ShiftRightSigned, a, b);
    default: throw Refusal{"has an operator that no cell computes"};
  }
}

Bits SymbolicRun::evaluate_power(const ir::Expression& node, const Bits& base, const Bits& exponent) const {
  const ir::Type& base_type = code_[code_.operands(node)[0]].type;
  const bool is_signed = code_[code_.operands(node)[1]].type.is_signed;
  const Bits one = Bits::number(1, base.width());
  // A negative exponent gives 0 too, as a shift by its bits does when it is wide enough.
  if (base.to_integer(base_type.is_signed) == 2) {
    return operators_.shift(CellKind::ShiftLeft, one,
                            operators_.unsigned_index(exponent, is_signed, 0, base.width()));
  }
  const std::optional<std::int64_t> count = exponent.to_integer(is_signed);
  if (!count || *count < 1) throw Refusal{"raises to a power that is no positive constant"};
  if (*count == 1) return operators_.arithmetic(CellKind::Multiply, base, one);
  Bits result = base;
  for (int bit = std::bit_width(static_cast<std::uint64_t>(*count)) - 1; bit-- > 0;) {
    result = operators_.arithmetic(CellKind::Multiply, result, result);
    if ((*count >> bit & 1) != 0) result = operators_.arithmetic(CellKind::Multiply, result, base);
  }
  return result;
}

Bits SymbolicRun::evaluate_system_call(const ir::Expression& node) {
  const ir::SystemCallInfo& info = ir::describe(code_.call_sites[node.attribute].call);
  if (info.is_pure) {
    std::vector<Bits> arguments;
    for (const ir::ExpressionId argument : code_.operands(node)) arguments.push_back(evaluate(argument));
    if (std::ranges::all_of(arguments, &Bits::is_constant)) {
      return Bits::of(ir::apply_system_function(info.call, to_logics(arguments)));
    }
  }
  throw Refusal{fmt::format("calls {}", info.name)};
}

}  // namespace vsim::frontend::synthesis
