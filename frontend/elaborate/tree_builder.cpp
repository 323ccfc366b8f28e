#include "frontend/elaborate/tree_builder.h"

#include <algorithm>
#include <array>

#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

using Op = ir::ExpressionKind;

bool is_extension(Op kind) { return kind == Op::ZeroExtend || kind == Op::SignExtend; }

/// The operands, from the first to one past the last, whose low bits alone give the result's low bits.
std::pair<std::size_t, std::size_t> low_bit_operands(Op kind) {
  switch (kind) {
    case Op::Not:
    case Op::Negate:
    case Op::ShiftLeft: return {0, 1};
    case Op::And:
    case Op::Or:
    case Op::Xor:
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply: return {0, 2};
    case Op::Conditional: return {1, 3};
    default: return {0, 0};
  }
}

bool is_arithmetic(Op kind) {
  return kind == Op::Negate || kind == Op::Add || kind == Op::Subtract || kind == Op::Multiply;
}

/// Its upper bits can be unknown although all its lower ones are known. So can a shift's, but Icarus drops
/// those.
bool can_hide_unknowns(Op kind) { return kind == Op::And || kind == Op::Or || kind == Op::Conditional; }

}  // namespace

TreeBuilder::Id TreeBuilder::constant(ir::Logic value, ir::Type type, bool is_text) {
  Id unshared = ir::kNoExpression;
  Id* id = &unshared;
  if (value.words.size() == 1) {
    const int flags = (type.is_signed ? 1 : 0) | (type.is_real ? 2 : 0) | (is_text ? 4 : 0);
    const ir::Word word = value.words[0];
    id = &small_constants_.try_emplace({word.value, word.unknown, type.width, flags}, unshared).first->second;
  }
  if (*id == ir::kNoExpression) {
    *id = code_.add_constant(std::move(value), type);
    code_.expressions.back().is_text = is_text;
  }
  return *id;
}

TreeBuilder::Id TreeBuilder::text(std::string_view characters) {
  const ir::Logic value = ir::Logic::of_text(characters);
  return constant(value, {value.width}, true);
}

TreeBuilder::Id TreeBuilder::integer(std::int64_t value, ir::Type type) {
  return constant(ir::Logic::of_signed(type.width, value), type);
}

TreeBuilder::Id TreeBuilder::node(Op kind, ir::Type type, std::span<const Id> operands,
                                  std::uint32_t attribute) {
  const Id id = code_.add(ir::Expression{.kind = kind, .type = type, .attribute = attribute}, operands);
  const auto is_constant = [&](Id operand) { return code_.constant(operand) != nullptr; };
  if (!ir::is_operator(kind) || !std::all_of(operands.begin(), operands.end(), is_constant)) return id;

  std::vector<ir::Logic> values;
  bool is_text = kind == Op::Concat || kind == Op::Replicate;
  for (const Id operand : operands) {
    values.push_back(*code_.constant(operand));
    is_text = is_text && code_[operand].is_text;
  }
  ir::Logic value = ir::apply_operator(code_, code_[id], values);
  code_.expressions.pop_back();
  code_.operand_lists.resize(code_.operand_lists.size() - operands.size());
  return constant(std::move(value), type, is_text);
}

TreeBuilder::Id TreeBuilder::compare(Op kind, Id a, Id b) {
  std::array operands{a, b};
  if (!type(a).is_real) drop_common_padding(operands);
  return node(kind, ir::kBitType, operands);
}

void TreeBuilder::drop_common_padding(std::span<Id> values) {
  ir::Type narrower{1, type(values[0]).is_signed};
  for (const Id value : values)
    narrower.width = std::max(narrower.width, significant_width(value, narrower.is_signed));
  for (Id& value : values) value = resize(value, narrower);
}

TreeBuilder::Id TreeBuilder::conditional(Id condition, Id when_true, Id when_false) {
  const ir::Logic* known = code_.constant(condition);
  if (known != nullptr && known->is_known()) return known->truth() == ir::Bit::One ? when_true : when_false;
  return node(Op::Conditional, type(when_true), {condition, when_true, when_false});
}

TreeBuilder::Id TreeBuilder::truth(Id a) {
  if (type(a).is_real) return invert(compare(Op::Equal, a, real(0)));
  if (is_extension(code_[a].kind)) return truth(code_.operands(a)[0]);
  return type(a).width == 1 ? with_sign(a, false) : node(Op::ReduceOr, ir::kBitType, {a});
}

TreeBuilder::Id TreeBuilder::two_state(Id a) {
  return code_[a].kind == Op::TwoState || type(a).is_real ? a : node(Op::TwoState, type(a), {a});
}

TreeBuilder::Id TreeBuilder::with_sign(Id a, bool is_signed) {
  ir::Expression copy = code_[a];
  if (copy.type.is_signed == is_signed || copy.type.is_real) return a;
  copy.type.is_signed = is_signed;
  if (const ir::Logic* value = code_.constant(a)) return constant(*value, copy.type);
  return copy_of(copy);
}

TreeBuilder::Id TreeBuilder::copy_of(ir::Expression node) {
  code_.expressions.push_back(node);
  return Id{static_cast<std::uint32_t>(code_.expressions.size() - 1)};
}

TreeBuilder::Id TreeBuilder::resize(Id a, ir::Type to) {
  const std::uint32_t width = type(a).width;
  if (to.width == width) return with_sign(a, to.is_signed);
  if (to.width < width) {
    return with_sign(slice(narrow(a, std::max(to.width, narrowest_form(a, false))), 0, to.width),
                     to.is_signed);
  }
  if (code_[a].is_text && code_.constant(a) != nullptr && !to.is_signed)
    return constant(code_.constant(a)->resized(to.width, false), to, true);
  return node(to.is_signed ? Op::SignExtend : Op::ZeroExtend, to, {a});
}

TreeBuilder::Id TreeBuilder::convert(Id a, ir::Type to) {
  const ir::Type from = type(a);
  if (to.is_real) return from.is_real ? a : node(Op::ToReal, ir::kRealType, {a});
  if (from.is_real) return node(Op::ToInteger, to, {a});
  return with_sign(resize(a, {to.width, from.is_signed}), to.is_signed);
}

TreeBuilder::Id TreeBuilder::slice(Id a, std::uint32_t offset, std::uint32_t width) {
  const ir::Expression whole = code_[a];
  if (width == whole.type.width) return with_sign(a, false);
  if (whole.kind == Op::Slice) return slice(code_.operands(a)[0], whole.attribute + offset, width);
  if (whole.kind == Op::Concat && ir::is_target(code_, a)) return slice_parts(a, offset, width);
  if (const ir::Logic* value = code_.constant(a)) return constant(value->slice(offset, width), {width});
  return node(Op::Slice, {width}, {a}, offset);
}

TreeBuilder::Id TreeBuilder::slice_parts(Id concatenation, std::uint32_t offset, std::uint32_t width) {
  std::vector<Id> parts;
  std::uint32_t top = type(concatenation).width;
  for (const Id part : operands_of(concatenation)) {
    const std::uint32_t bottom = top - type(part).width;
    const std::uint32_t first = std::max(bottom, offset);
    const std::uint32_t end = std::min(top, offset + width);
    if (first < end) parts.push_back(slice(part, first - bottom, end - first));
    top = bottom;
  }
  return concat(parts);
}

TreeBuilder::Id TreeBuilder::select(Id a, Id offset, std::uint32_t width) {
  if (const ir::Logic* known = code_.constant(offset)) {
    const std::int64_t first = known->to_integer(type(offset).is_signed).value_or(-1);
    if (first >= 0 && first <= std::int64_t{type(a).width} - width) {
      return slice(a, static_cast<std::uint32_t>(first), width);
    }
  }
  return node(Op::Select, {width}, {a, offset});
}

TreeBuilder::Id TreeBuilder::concat(std::span<const Id> parts) {
  if (parts.size() == 1) return with_sign(parts[0], false);
  std::uint32_t width = 0;
  for (const Id part : parts) width += type(part).width;
  return node(Op::Concat, {width}, parts);
}

ir::StatementId TreeBuilder::sequence(std::span<const ir::StatementId> statements, ir::Location location) {
  if (statements.size() == 1) return statements[0];
  return code_.add(ir::Statement{.location = location}, {}, statements);
}

/// The least width at which `narrow` gives the low bits of `a`. Bits that may be unknown cannot be dropped
/// ahead of arithmetic, since one of them makes the whole result x.
std::uint32_t TreeBuilder::narrowest_form(Id a, bool in_arithmetic) const {
  const ir::Expression& node = code_[a];
  if (const ir::Logic* value = code_.constant(a)) return value->is_known() ? 1 : node.type.width;
  if (is_extension(node.kind)) return type(code_.operands(a)[0]).width;
  const auto [first, end] = low_bit_operands(node.kind);
  std::uint32_t width = first == end ? node.type.width : 1;
  if (in_arithmetic && can_hide_unknowns(node.kind)) width = zero_from(a);
  for (std::size_t i = first; i < end; ++i)
    width = std::max(width, narrowest_form(code_.operands(a)[i], in_arithmetic || is_arithmetic(node.kind)));
  return width;
}

/// The bit from which `a` is sure to be 0.
std::uint32_t TreeBuilder::zero_from(Id a) const {
  const Op kind = code_[a].kind;
  if (kind != Op::And && kind != Op::Or && kind != Op::Xor && kind != Op::Conditional)
    return significant_width(a, false);
  const auto arms = code_.operands(a).last(2);
  return std::max(zero_from(arms[0]), zero_from(arms[1]));
}

/// The width above which `a` is mere padding, read with the given sign.
std::uint32_t TreeBuilder::significant_width(Id a, bool is_signed) const {
  if (const ir::Logic* value = code_.constant(a)) return value->significant_bits(is_signed);
  const bool is_padded = code_[a].kind == (is_signed ? Op::SignExtend : Op::ZeroExtend);
  return type(is_padded ? code_.operands(a)[0] : a).width;
}

TreeBuilder::Id TreeBuilder::narrow(Id a, std::uint32_t width) {
  const ir::Expression wide = code_[a];
  const ir::Type narrower{width, wide.type.is_signed};
  if (width == wide.type.width) return a;
  if (wide.kind == Op::Constant) return with_sign(slice(a, 0, width), narrower.is_signed);
  std::vector<Id> operands = operands_of(a);
  if (is_extension(wide.kind) && type(operands[0]).width == width)
    return with_sign(operands[0], narrower.is_signed);
  const auto [first, end] = low_bit_operands(wide.kind);
  for (std::size_t i = first; i < end; ++i) operands[i] = narrow(operands[i], width);
  return node(wide.kind, narrower, operands);
}

}  // namespace vsim::frontend::elaboration
