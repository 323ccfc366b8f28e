// A testbench's clock reaches a behavioural module through ports. As one variable it needs no messages, and
// processes on both sides wake together, as they do in other simulators.
#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "ir/code_walk.h"
#include "ir/passes/passes.h"

namespace vsim::ir {
namespace {

/// The variables that must stay themselves: the behaviour forces them, or asks for their names or strengths.
std::vector<bool> find_pinned_variables(const Behaviour& behaviour) {
  const Code& code = behaviour.code;
  std::vector<bool> pinned(behaviour.variables.size());
  const auto pin_signals = [&](ExpressionId root) {
    for_each_expression(code, root, [&](ExpressionId id) {
      if (names_signal(code[id].kind)) pinned[code[id].attribute] = true;
    });
  };
  for (const Statement& statement : code.statements) {
    if (statement.kind == StatementKind::Force || statement.kind == StatementKind::Release) {
      pin_signals(code.operands(statement)[0]);
    } else if (statement.kind == StatementKind::SystemCall &&
               code.call_sites[statement.attribute].call == SystemCall::DumpVars) {
      std::ranges::for_each(code.operands(statement), pin_signals);
    }
  }
  for (std::size_t id = 0; id < pinned.size(); ++id) {
    const Variable& variable = behaviour.variables[id];
    if (variable.strength != kNoSignal) pinned[id] = pinned[index(variable.strength)] = true;
  }
  return pinned;
}

class VariableSharer {
 public:
  explicit VariableSharer(const Behaviour& behaviour) : behaviour_(behaviour) {
    for (const OutputBinding& output : behaviour.outputs) outputs_.emplace(output.net, &output);
  }

  /// The variable to use for the image that `inputs` feed.
  SignalId choose(std::span<const InputBinding> inputs, bool lags) {
    const SignalId image = inputs[0].variable;
    if (const SignalId original = repeated_variable(inputs); original != kNoSignal && !lags) return original;
    std::vector<std::uint64_t> key{behaviour_[image].type.is_real ? 1U : 0U, lags ? 1U : 0U};
    for (const InputBinding& input : inputs) {
      key.push_back(std::uint64_t{index(input.piece.net)} << 16 | input.piece.offset << 8 |
                    input.piece.width);
    }
    return images_.try_emplace(std::move(key), image).first->second;
  }

 private:
  SignalId repeated_variable(std::span<const InputBinding> inputs) const {
    SignalId original = kNoSignal;
    for (const InputBinding& input : inputs) {
      const auto found = outputs_.find(input.piece.net);
      if (found == outputs_.end() || found->second->offset + input.piece.offset != input.offset)
        return kNoSignal;
      if (original != kNoSignal && original != found->second->variable) return kNoSignal;
      original = found->second->variable;
    }
    const Variable& variable = behaviour_[original];
    const Type& type = behaviour_[inputs[0].variable].type;
    const bool fits =
        !variable.is_array() && variable.type.width == type.width && variable.type.is_real == type.is_real;
    return fits ? original : kNoSignal;
  }

  const Behaviour& behaviour_;
  std::unordered_map<NetId, const OutputBinding*> outputs_;
  std::map<std::vector<std::uint64_t>, SignalId> images_;
};

}  // namespace

void share_variables(Design& design, const std::set<SignalId>& lagging_images) {
  Behaviour& behaviour = design.behaviour;
  const std::vector<bool> pinned = find_pinned_variables(behaviour);
  std::vector<std::uint32_t> chosen(behaviour.variables.size());
  std::iota(chosen.begin(), chosen.end(), 0);
  VariableSharer sharer(behaviour);
  for (auto first = behaviour.inputs.begin(); first != behaviour.inputs.end();) {
    const SignalId image = first->variable;
    const auto last = std::find_if(first, behaviour.inputs.end(),
                                   [&](const InputBinding& input) { return input.variable != image; });
    if (!pinned[index(image)] && !behaviour[image].is_array())
      chosen[index(image)] = index(sharer.choose({first, last}, lagging_images.contains(image)));
    first = last;
  }
  for (Expression& node : behaviour.code.expressions) {
    if (node.kind == ExpressionKind::Signal) node.attribute = chosen[node.attribute];
  }
  std::erase_if(behaviour.inputs, [&](const InputBinding& input) {
    return chosen[index(input.variable)] != index(input.variable);
  });
}

}  // namespace vsim::ir
