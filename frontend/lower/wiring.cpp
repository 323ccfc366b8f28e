#include "frontend/lower/wiring.h"

namespace vsim::frontend::lowering {

std::optional<std::uint64_t> fixed_word(const ir::Module& module, ir::ExpressionId id) {
  const ir::Expression& node = module.code[id];
  if (node.kind == ir::ExpressionKind::Signal) return 0;
  const ir::ExpressionId position = module.code.operands(node)[0];
  const ir::Logic* value = module.code.constant(position);
  const auto word = value == nullptr ? std::nullopt : value->to_integer(module.code[position].type.is_signed);
  if (!word || static_cast<std::uint64_t>(*word) >= module[node.signal()].word_count()) return std::nullopt;
  return *word;
}

bool is_wiring(const ir::Module& module, const ModuleSurvey& survey, ir::ExpressionId id) {
  using enum ir::ExpressionKind;
  const ir::Expression& node = module.code[id];
  switch (node.kind) {
    case Constant:
    case Signal:
    case Slice:
    case Concat:
    case Replicate:
    case ZeroExtend: return true;
    case ArrayWord: {
      const ir::Signal& array = module[node.signal()];
      const bool has_bits = is_net(array.kind) ||
                            (array.reference == ir::kNone && survey.storage[node.attribute] == Storage::Bits);
      return has_bits && fixed_word(module, id).has_value();
    }
    default: return false;
  }
}

}  // namespace vsim::frontend::lowering
