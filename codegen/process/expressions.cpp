// Expressions. Operators on up to 64 bits have instructions of their own; the rest become `Op::Operate`.
#include <algorithm>

#include "codegen/process/compiler.h"

namespace vsim::codegen::process {
namespace {

using Kind = ir::ExpressionKind;

constexpr std::uint8_t byte(std::uint32_t number) { return static_cast<std::uint8_t>(number); }

std::optional<Op> real_op(Kind kind) {
  switch (kind) {
    case Kind::Add: return Op::RealAdd;
    case Kind::Subtract: return Op::RealSubtract;
    case Kind::Multiply: return Op::RealMultiply;
    case Kind::Divide: return Op::RealDivide;
    case Kind::Equal: return Op::RealEqual;
    default: return std::nullopt;
  }
}

std::optional<Op> vector_op(Kind kind, bool is_signed) {
  switch (kind) {
    case Kind::TwoState: return Op::TwoState;
    case Kind::Not: return Op::Not;
    case Kind::And: return Op::And;
    case Kind::Or: return Op::Or;
    case Kind::Xor: return Op::Xor;
    case Kind::ReduceAnd: return Op::ReduceAnd;
    case Kind::ReduceOr: return Op::ReduceOr;
    case Kind::ReduceXor: return Op::ReduceXor;
    case Kind::Equal: return Op::Equal;
    case Kind::CaseEqual: return Op::CaseEqual;
    case Kind::Add: return Op::Add;
    case Kind::Subtract: return Op::Subtract;
    case Kind::Multiply: return Op::Multiply;
    case Kind::Divide: return is_signed ? Op::DivideSigned : Op::Divide;
    case Kind::Modulo: return is_signed ? Op::ModuloSigned : Op::Modulo;
    case Kind::ShiftLeft: return Op::ShiftLeft;
    case Kind::ShiftRight: return Op::ShiftRight;
    case Kind::ShiftRightSigned: return Op::ShiftRightSigned;
    default: return std::nullopt;
  }
}

bool is_leaf(const ir::Expression& node) { return node.kind == Kind::Constant || node.kind == Kind::Signal; }

std::uint32_t cost_of(const ir::Expression& node, std::uint32_t operand_width) {
  const std::uint32_t words = ir::word_count(std::max(node.type.width, operand_width));
  if (node.kind == Kind::Multiply) return 1 + words * words / 16;
  return node.kind >= Kind::Divide && node.kind <= Kind::Power ? 8 * words * words : 1 + words / 4;
}

}  // namespace

Slot Compiler::value(ir::ExpressionId id, Slot hint) {
  const ir::Expression& node = code_[id];
  const Expressions operands = code_.operands(node);
  switch (node.kind) {
    case Kind::Constant: return out_.constant(code_.constants[node.attribute].words);
    case Kind::Signal: return layout(node.signal()).slot;
    case Kind::ArrayWord: return array_word(node, hint);
    case Kind::Call: return call(node.subroutine(), operands, hint);
    case Kind::SystemCall: return system_call(node.attribute, operands, node.type.width);
    case Kind::Conditional: return conditional(id, hint);
    case Kind::LogicalAnd:
    case Kind::LogicalOr: return logical_operator(node, hint);
    default: break;
  }
  if (node.type.width <= ir::kWordBits) {
    if (node.kind == Kind::Slice) return narrow_slice(node, hint);
    if (node.kind == Kind::Select) return narrow_select(node, hint);
    if (std::ranges::all_of(operands,
                            [&](ir::ExpressionId each) { return width_of(each) <= ir::kWordBits; })) {
      return narrow_operator(id, hint);
    }
  }
  return operate(id, values(operands), hint);
}

void Compiler::value_into(ir::ExpressionId id, Slot to) {
  const std::size_t mark = out_.mark();
  out_.move(to, value(id, to), width_of(id));
  out_.release(mark);
}

Slot Compiler::stable_value(ir::ExpressionId id) {
  const Slot slot = value(id);
  if (!is_variable(slot)) return slot;
  const Slot copy = out_.temporary(width_of(id));
  out_.move(copy, slot, width_of(id));
  return copy;
}

std::vector<Slot> Compiler::values(Expressions ids) {
  std::size_t before_effects = ids.size();
  while (before_effects > 0 && !analysis_.has_effects(ids[before_effects - 1])) --before_effects;
  std::vector<Slot> slots;
  for (const ir::ExpressionId id : ids) {
    slots.push_back(slots.size() + 1 < before_effects ? stable_value(id) : value(id));
  }
  return slots;
}

Index Compiler::index_value(ir::ExpressionId id) {
  bool is_signed = code_[id].type.is_signed;
  if (code_[id].kind == Kind::ZeroExtend || (code_[id].kind == Kind::SignExtend && is_signed)) {
    is_signed = code_[id].kind == Kind::SignExtend;
    id = code_.operands(id)[0];
  }
  const std::uint32_t width = width_of(id);
  const Slot slot = value(id);
  if (width < ir::kWordBits || (width == ir::kWordBits && is_signed)) {
    return {slot, byte(is_signed ? ir::kWordBits - width : 0)};
  }
  return {produce({.op = Op::ToIndex, .flag = is_signed, .a = slot, .c = width}, kNoSlot), 0};
}

Slot Compiler::array_word(const ir::Expression& node, Slot hint) {
  const Layout& place = layout(node.signal());
  const ir::ExpressionId position = code_.operands(node)[0];
  if (const ir::Logic* constant = code_.constant(position); constant != nullptr && place.slot != kNoSlot) {
    const auto element =
        static_cast<std::uint64_t>(constant->to_integer(code_[position].type.is_signed).value_or(-1));
    return element < place.elements ? static_cast<Slot>(place.slot + element * place.words) : place.blank;
  }
  const Index element = index_value(position);
  Instruction read{.op = Op::Load, .shift = element.shift, .a = node.attribute, .b = element.slot};
  if (place.slot != kNoSlot && place.words == 1 && program_.slots[place.blank].unknown != 0) {
    read.op = Op::Element;
    read.width = byte(place.width);
    read.a = place.slot;
    read.c = static_cast<std::uint32_t>(place.elements);
  }
  return produce(read, hint != kNoSlot ? hint : out_.temporary(place.width));
}

Slot Compiler::slice(Slot from, std::uint32_t offset, std::uint32_t width, Slot hint) {
  const std::uint32_t shift = offset % ir::kWordBits;
  const Slot word = from + offset / ir::kWordBits;
  if (shift == 0 && width == ir::kWordBits) return word;
  const Op op = shift + width > ir::kWordBits ? Op::SliceAcross : Op::Slice;
  return produce({.op = op, .width = byte(width), .shift = byte(shift), .a = word}, hint);
}

Slot Compiler::narrow_slice(const ir::Expression& node, Slot hint) {
  const ir::ExpressionId whole = code_.operands(node)[0];
  const ir::Expression& source = code_[whole];
  // These instructions look for unknowns in all of their operands, and then cut the result to any width.
  const bool cuts_itself =
      source.kind == Kind::Add || source.kind == Kind::Subtract || source.kind == Kind::Multiply;
  if (node.attribute != 0 || !cuts_itself || source.type.width > ir::kWordBits || source.type.is_real) {
    return slice(value(whole), node.attribute, node.type.width, hint);
  }
  const std::vector<Slot> in = values(code_.operands(source));
  return produce(
      {.op = *vector_op(source.kind, false), .width = byte(node.type.width), .a = in[0], .b = in[1]}, hint);
}

Slot Compiler::narrow_select(const ir::Expression& node, Slot hint) {
  const Expressions operands = code_.operands(node);
  const Slot whole = analysis_.has_effects(operands[1]) ? stable_value(operands[0]) : value(operands[0]);
  const Index offset = index_value(operands[1]);
  return produce({.op = Op::Select,
                  .width = byte(node.type.width),
                  .shift = offset.shift,
                  .a = whole,
                  .b = offset.slot,
                  .c = width_of(operands[0])},
                 hint);
}

Slot Compiler::narrow_concat(const ir::Expression& node, Slot hint) {
  const Expressions parts = code_.operands(node);
  const std::vector<Slot> in = values(parts);
  const Slot partial = parts.size() > 2 ? out_.temporary(node.type.width) : kNoSlot;
  Slot upper = in[0];
  for (std::size_t part = 1; part < parts.size(); ++part) {
    upper = produce({.op = Op::Join, .shift = byte(width_of(parts[part])), .a = upper, .b = in[part]},
                    part + 1 == parts.size() ? hint : partial);
  }
  return upper;
}

Slot Compiler::narrow_operator(ir::ExpressionId id, Slot hint) {
  const ir::Expression& node = code_[id];
  const Expressions operands = code_.operands(node);
  const ir::Type from = code_[operands[0]].type;
  const std::uint8_t width = byte(node.type.width);
  switch (node.kind) {
    case Kind::ZeroExtend: return value(operands[0], hint);
    case Kind::Concat: return narrow_concat(node, hint);
    case Kind::Less:
    case Kind::LessEqual:
    case Kind::Greater:
    case Kind::GreaterEqual: return narrow_comparison(node, hint);
    case Kind::SignExtend:
      return produce(
          {.op = Op::SignExtend, .width = width, .shift = byte(from.width), .a = value(operands[0])}, hint);
    case Kind::ToInteger:
      return produce({.op = Op::ToInteger, .width = width, .a = value(operands[0])}, hint);
    case Kind::ToReal:
      return produce({.op = Op::ToReal,
                      .shift = byte(ir::kWordBits - from.width),
                      .flag = from.is_signed,
                      .b = value(operands[0])},
                     hint);
    case Kind::Negate: {
      const Slot operand = value(operands[0]);
      if (from.is_real)
        return produce({.op = Op::Xor, .a = operand, .b = out_.constant(std::uint64_t{1} << 63)}, hint);
      return produce({.op = Op::Subtract, .width = width, .a = out_.constant(0), .b = operand}, hint);
    }
    default: break;
  }
  std::vector<Slot> in = values(operands);
  const std::optional<Op> op = from.is_real ? real_op(node.kind) : vector_op(node.kind, from.is_signed);
  if (!op) return operate(id, std::move(in), hint);
  return produce({.op = *op, .width = byte(from.width), .a = in.front(), .b = in.back()}, hint);
}

Slot Compiler::narrow_comparison(const ir::Expression& node, Slot hint) {
  const Expressions operands = code_.operands(node);
  const ir::Type type = code_[operands[0]].type;
  std::vector<Slot> in = values(operands);
  if (node.kind == Kind::Greater || node.kind == Kind::GreaterEqual) std::swap(in[0], in[1]);
  const bool is_strict = node.kind == Kind::Less || node.kind == Kind::Greater;
  if (type.is_real)
    return produce({.op = is_strict ? Op::RealLess : Op::RealLessEqual, .a = in[0], .b = in[1]}, hint);
  const Op less = type.is_signed ? Op::LessSigned : Op::Less;
  if (is_strict) return produce({.op = less, .width = byte(type.width), .a = in[0], .b = in[1]}, hint);
  const Slot greater = produce({.op = less, .width = byte(type.width), .a = in[1], .b = in[0]}, kNoSlot);
  return produce({.op = Op::Not, .width = 1, .a = greater}, hint);
}

Slot Compiler::logical_operator(const ir::Expression& node, Slot hint) {
  const Expressions operands = code_.operands(node);
  const bool is_and = node.kind == Kind::LogicalAnd;
  const Op combine = is_and ? Op::And : Op::Or;
  if (!analysis_.has_effects(operands[1])) {
    const std::vector<Slot> in = values(operands);
    return produce({.op = combine, .a = in[0], .b = in[1]}, hint);
  }
  const Slot result = out_.temporary(1);
  const Label decided = out_.label();
  value_into(operands[0], result);
  out_.emit({.op = is_and ? Op::IfFalse : Op::IfTrue, .flag = true, .a = result}, decided);
  out_.emit({.op = combine, .out = result, .a = result, .b = value(operands[1])});
  out_.bind(decided);
  return result;
}

// An unknown condition runs through both arms, so that neither is emitted twice.
Slot Compiler::conditional(ir::ExpressionId id, Slot hint) {
  const ir::Type type = code_[id].type;
  const Expressions operands = code_.operands(id);
  const bool has_mux = type.width <= ir::kWordBits && !type.is_real;
  if (has_mux && is_leaf(code_[operands[1]]) && is_leaf(code_[operands[2]])) {
    const std::vector<Slot> in = values(operands);
    return produce({.op = Op::Mux, .a = in[1], .b = in[2], .c = in[0]}, hint);
  }
  const Slot result = hint != kNoSlot && !is_variable(hint) ? hint : out_.temporary(type.width);
  const std::size_t mark = out_.mark();
  const Slot condition = analysis_.has_effects(id) ? stable_value(operands[0]) : value(operands[0]);
  const Label when_false = out_.label();
  const Label done = out_.label();
  out_.emit({.op = Op::IfFalse, .flag = true, .a = condition}, when_false);
  value_into(operands[1], result);
  out_.emit({.op = Op::IfTrue, .flag = true, .a = condition}, done);
  out_.bind(when_false);
  const Slot other = value(operands[2]);
  if (has_mux) {
    out_.emit({.op = Op::Mux, .out = result, .a = result, .b = other, .c = condition});
  } else {
    out_.move(result, operate(id, {condition, result, other}, kNoSlot), type.width);
  }
  out_.bind(done);
  out_.release(mark);
  return result;
}

Slot Compiler::operate(ir::ExpressionId id, std::vector<Slot> operands, Slot hint) {
  // The result is built up in place, so it must not be a variable that an operand is part of.
  const bool may_overlap =
      is_variable(hint) && std::ranges::any_of(operands, [&](Slot slot) { return is_variable(slot); });
  program_.operations.push_back(
      {id, std::move(operands), cost_of(code_[id], width_of(code_.operands(id).back()))});
  return produce({.op = Op::Operate, .a = static_cast<std::uint32_t>(program_.operations.size() - 1)},
                 hint == kNoSlot || may_overlap ? out_.temporary(width_of(id)) : hint);
}

Slot Compiler::produce(Instruction instruction, Slot hint) {
  instruction.out = hint != kNoSlot ? hint : out_.temporary(ir::kWordBits);
  out_.emit(instruction);
  return instruction.out;
}

}  // namespace vsim::codegen::process
