#include "frontend/lower/constant_start.h"

#include <algorithm>
#include <map>

#include "frontend/lower/wiring.h"

namespace vsim::frontend::lowering {
namespace {

std::optional<SignalBits> fixed_bits(const ir::Module& module, ir::ExpressionId target) {
  const ir::Expression& node = module.code[target];
  if (node.kind == ir::ExpressionKind::Slice) {
    const auto whole = fixed_bits(module, module.code.operands(node)[0]);
    if (!whole) return std::nullopt;
    return SignalBits{whole->signal, whole->word, whole->offset + node.attribute, node.type.width};
  }
  if (!names_signal(node.kind) || module[node.signal()].reference != ir::kNone) return std::nullopt;
  const auto word = fixed_word(module, target);
  if (!word) return std::nullopt;
  return SignalBits{node.signal(), *word, 0, node.type.width};
}

bool add_constant_writes(const ir::Module& module, ir::ExpressionId target, const ir::Logic& value,
                         std::vector<ConstantWrite>& writes) {
  if (module.code[target].kind != ir::ExpressionKind::Concat) {
    const auto bits = fixed_bits(module, target);
    if (bits) writes.push_back({*bits, value});
    return bits.has_value();
  }
  std::uint32_t offset = value.width;
  return std::ranges::all_of(module.code.operands(target), [&](ir::ExpressionId part) {
    const std::uint32_t width = module.code[part].type.width;
    offset -= width;
    return add_constant_writes(module, part, value.slice(offset, width), writes);
  });
}

bool add_constant_assignments(const ir::Module& module, ir::StatementId id,
                              std::vector<ConstantAssignment>& assignments) {
  const ir::Statement& statement = module.code[id];
  if (statement.kind == ir::StatementKind::Block) {
    return std::ranges::all_of(module.code.children(statement), [&](ir::StatementId child) {
      return add_constant_assignments(module, child, assignments);
    });
  }
  const auto operands = module.code.operands(statement);
  const bool assigns =
      statement.kind == ir::StatementKind::Assign || statement.kind == ir::StatementKind::Nonblocking;
  if (!assigns || operands.size() != 2 || module.code.constant(operands[1]) == nullptr) return false;
  assignments.push_back({.statement = id});
  return add_constant_writes(module, operands[0], *module.code.constant(operands[1]),
                             assignments.back().writes);
}

}  // namespace

std::optional<std::vector<ConstantAssignment>> constant_start(const ir::Module& module,
                                                              const ir::Process& process) {
  if (process.kind != ir::ProcessKind::Initializer && process.kind != ir::ProcessKind::Initial)
    return std::nullopt;
  std::vector<ConstantAssignment> assignments;
  if (!add_constant_assignments(module, process.body, assignments)) return std::nullopt;
  return assignments;
}

void StartValues::add(const ir::Process& process, const ConstantAssignment& assignment) {
  const bool is_blocking = module_.code[assignment.statement].kind == ir::StatementKind::Assign;
  const Stage stage = process.kind == ir::ProcessKind::Initializer ? kDeclared
                      : is_blocking                                ? kBlocking
                                                                   : kNonblocking;
  for (const ConstantWrite& write : assignment.writes) writes_[stage].push_back(&write);
}

std::vector<InitialValue> StartValues::words() const {
  std::map<std::pair<ir::SignalId, std::uint64_t>, std::array<ir::Logic, kStages>> by_word;
  for (std::size_t stage = 0; stage < kStages; ++stage) {
    for (const ConstantWrite* write : writes_[stage]) {
      const ir::Signal& signal = module_[write->bits.signal];
      const auto [word, is_new] = by_word.try_emplace({write->bits.signal, write->bits.word});
      if (is_new)
        word->second.fill(
            ir::Logic::filled(signal.type.width, signal.is_two_state ? ir::Bit::Zero : ir::Bit::X));
      for (ir::Logic& value : std::span(word->second).subspan(stage))
        value.insert(write->bits.offset, write->value);
    }
  }
  std::vector<InitialValue> words;
  for (const auto& [place, after] : by_word)
    words.push_back({place.first, place.second, after[kDeclared], after[kBlocking], after[kNonblocking]});
  return words;
}

}  // namespace vsim::frontend::lowering
