#include "frontend/elaborate/indices.h"

#include <algorithm>

#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

/// Bits that are enough for each known value of the expression, read as unsigned.
std::uint64_t bits_in_use(const ir::Code& code, ir::ExpressionId id) {
  using enum ir::ExpressionKind;
  const std::uint64_t width = code[id].type.width;
  const auto used = [&](std::size_t operand) { return bits_in_use(code, code.operands(id)[operand]); };
  switch (code[id].kind) {
    case Constant: return code.constant(id)->significant_bits(false);
    case ZeroExtend:
    case TwoState:
    case ShiftRight: return used(0);
    case Divide:
    case Modulo: return code[id].type.is_signed ? width : used(0);
    case And: return std::min(used(0), used(1));
    case Or:
    case Xor: return std::max(used(0), used(1));
    case Conditional: return std::max(used(1), used(2));
    case Add: return std::min(width, std::max(used(0), used(1)) + 1);
    case Multiply: return std::min(width, used(0) + used(1));
    case ShiftLeft: {
      const ir::Logic* amount = code.constant(code.operands(id)[1]);
      return amount != nullptr ? std::min(width, used(0) + std::min(width, amount->low_bits())) : width;
    }
    default: return width;
  }
}

}  // namespace

ir::ExpressionId as_index(Scope& scope, ir::ExpressionId value, std::int64_t least) {
  constexpr std::uint32_t kBits = ir::kIntegerType.width;
  TreeBuilder& build = scope.build();
  const ir::Expression node = scope.code()[value];
  if (node.type.width < kBits || node.type == ir::kIntegerType || scope.is_for_checkpoint_1()) return value;
  // Where the reading makes no difference, an unsigned index takes less logic.
  if (bits_in_use(scope.code(), value) < (least < 0 ? kBits : kBits + 1)) return value;
  if (node.type.width == kBits) return build.with_sign(value, true);
  if (node.kind == ir::ExpressionKind::Constant || node.kind == ir::ExpressionKind::ToInteger) return value;
  // The sum spreads an unknown upper bit to those that are kept.
  const ir::ExpressionId sum = build.binary(ir::ExpressionKind::Add, value, build.integer(0, node.type));
  return build.with_sign(build.slice(sum, 0, kBits), true);
}

}  // namespace vsim::frontend::elaboration
