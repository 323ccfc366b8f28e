// Evaluates lowered expressions during elaboration, interpreting the functions that they call.
#include <fmt/core.h>

#include <unordered_map>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/dynamic_locals.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/statements.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

constexpr std::uint64_t kWordsPerStep = 32;

/// One call's variables, or with no function the expression outside any call.
class Frame {
 public:
  Frame(Scope& scope, ir::ScopeId function, ir::Location use, std::uint64_t& steps)
      : scope_(scope), code_(scope.code()), function_(function), use_(use), steps_(steps) {}

  // Nodes are copied, since lowering a callee on demand moves the store.
  ir::Logic value(ir::ExpressionId id) {
    const ir::Expression node = code_[id];
    switch (node.kind) {
      case ir::ExpressionKind::Constant: return code_.constants[node.attribute];
      case ir::ExpressionKind::Signal: return word(node.signal(), 0);
      case ir::ExpressionKind::ArrayWord: {
        const ir::Logic* found = array_word(node);
        return found != nullptr ? *found : default_value(node.type, false);
      }
      case ir::ExpressionKind::Call: return call(node.subroutine(), node.operands);
      case ir::ExpressionKind::SystemCall: return system_function(node);
      case ir::ExpressionKind::Conditional:
      case ir::ExpressionKind::LogicalAnd:
      case ir::ExpressionKind::LogicalOr: return short_circuit(node);
      default: return apply(node, {});
    }
  }

 private:
  enum class Flow : std::uint8_t { Next, Break, Continue, Return, Disable };

  ir::ExpressionId at(ir::ListRange list, std::uint32_t i) const {
    return code_.operand_lists[list.first + i];
  }
  ir::StatementId child(const ir::Statement& node, std::uint32_t i) const {
    return code_.child_lists[node.children.first + i];
  }
  bool holds(ir::ExpressionId condition) { return value(condition).truth() == ir::Bit::One; }
  std::optional<std::int64_t> integer(ir::ExpressionId id) {
    return value(id).to_integer(code_[id].type.is_signed);
  }

  std::vector<ir::Logic> values(ir::ListRange list, std::vector<ir::Logic> known) {
    while (known.size() < list.count)
      known.push_back(value(at(list, static_cast<std::uint32_t>(known.size()))));
    return known;
  }

  ir::Logic apply(const ir::Expression& node, std::vector<ir::Logic> known) {
    const std::vector<ir::Logic> operands = values(node.operands, std::move(known));
    const std::uint64_t extra_words = (node.type.width - 1) / ir::kWordBits;
    const bool is_quadratic =
        node.kind >= ir::ExpressionKind::Multiply && node.kind <= ir::ExpressionKind::Power;
    steps_ += (is_quadratic ? extra_words * extra_words : extra_words) / kWordsPerStep;
    return ir::apply_operator(code_, node, operands);
  }

  ir::Logic short_circuit(const ir::Expression& node) {
    ir::Logic first = value(at(node.operands, 0));
    if (first.is_known()) {
      const bool is_true = first.truth() == ir::Bit::One;
      if (node.kind == ir::ExpressionKind::Conditional) return value(at(node.operands, is_true ? 1 : 2));
      if (is_true == (node.kind == ir::ExpressionKind::LogicalOr)) return first;
    }
    return apply(node, {std::move(first)});
  }

  ir::Logic system_function(const ir::Expression& node) {
    const ir::SystemCallInfo& info = ir::describe(code_.call_sites[node.attribute].call);
    if (!info.is_pure) scope_.fail(use_, fmt::format("a constant expression cannot call {}", info.name));
    return ir::apply_system_function(info.call, values(node.operands, {}));
  }

  bool is_inside(ir::ScopeId scope) const {
    while (scope != ir::kNoScope && scope != function_) scope = scope_.module()[scope].parent;
    return scope != ir::kNoScope;
  }

  [[noreturn]] void refuse_dynamic() const {
    scope_.fail(use_, "queues and dynamic arrays in constant expressions are not supported");
  }

  void require_own(const ir::Signal& signal) const {
    if (signal.is_dynamic) refuse_dynamic();
    if (is_inside(signal.scope)) return;
    scope_.fail(
        use_, fmt::format("a constant expression cannot use '{}', which is a net or variable", signal.name));
  }

  ir::Logic& word(ir::SignalId id, std::uint64_t position) {
    const auto [entry, is_new] = words_.try_emplace(std::uint64_t{index(id)} << 32 | position);
    if (is_new) {
      const ir::Signal& signal = scope_.module()[id];
      require_own(signal);
      entry->second = default_value(signal.type, signal.is_two_state);
    }
    return entry->second;
  }

  ir::Logic* array_word(const ir::Expression& node) {
    const auto position = static_cast<std::uint64_t>(integer(at(node.operands, 0)).value_or(-1));
    require_own(scope_.module()[node.signal()]);
    return position < scope_.module()[node.signal()].word_count() ? &word(node.signal(), position) : nullptr;
  }

  void store(ir::ExpressionId target, const ir::Logic& bits) {
    const ir::Expression node = code_[target];
    if (node.kind == ir::ExpressionKind::Signal) {
      word(node.signal(), 0) = bits;
    } else if (node.kind == ir::ExpressionKind::ArrayWord) {
      if (ir::Logic* found = array_word(node)) *found = bits;
    } else if (node.kind == ir::ExpressionKind::Concat) {
      std::uint32_t top = bits.width;
      for (std::uint32_t i = 0; i < node.operands.count; ++i) {
        const std::uint32_t width = code_[at(node.operands, i)].type.width;
        top -= width;
        store(at(node.operands, i), bits.slice(top, width));
      }
    } else if (const auto offset =
                   node.kind == ir::ExpressionKind::Slice ? node.attribute : integer(at(node.operands, 1))) {
      ir::Logic whole = value(at(node.operands, 0));
      whole.insert(*offset, bits);
      store(at(node.operands, 0), whole);
    }
  }

  ir::Logic call(ir::SubroutineId id, ir::ListRange arguments) {
    const DependencyLevel level(scope_, use_);
    Scope* home = &scope_;
    if (Symbol* symbol = scope_.unit.routines[index(id)]) {
      if (symbol->state == Symbol::State::Resolving) {
        scope_.fail(use_, "function '{}' is needed as a constant inside itself", symbol->name);
      }
      lower_subroutine(*symbol);
      if (has_dynamic_locals(*symbol)) refuse_dynamic();
      home = symbol->inner;
      id = ir::SubroutineId{symbol->id};
    }
    const ir::Subroutine callee = home->module()[id];
    Frame frame(*home, callee.scope, use_, steps_);
    frame.initialize_statics();
    std::uint32_t next = 0;
    for (const ir::SignalId formal : callee.inputs) frame.word(formal, 0) = value(at(arguments, next++));
    frame.run(callee.body);
    for (const ir::SignalId formal : callee.outputs) store(at(arguments, next++), frame.word(formal, 0));
    return callee.result != ir::kNoSignal ? frame.word(callee.result, 0) : ir::Logic{};
  }

  void initialize_statics() {
    for (std::size_t i = 0; i < scope_.module().processes.size(); ++i) {
      const ir::Process process = scope_.module().processes[i];
      if (process.kind == ir::ProcessKind::Initializer && is_inside(process.scope)) run(process.body);
    }
  }

  Flow run(ir::StatementId id) {
    const ir::Statement node = code_[id];
    if (++steps_ > kMaxConstantFunctionSteps) {
      scope_.fail(use_, fmt::format("a constant function has not finished after {} steps",
                                    kMaxConstantFunctionSteps));
    }
    switch (node.kind) {
      case ir::StatementKind::Block: return run_block(node);
      case ir::StatementKind::If: return run_if(node);
      case ir::StatementKind::Case: return run_case(node);
      case ir::StatementKind::While:
      case ir::StatementKind::DoWhile:
      case ir::StatementKind::Repeat:
      case ir::StatementKind::Forever: return run_loop(node);
      case ir::StatementKind::Break: return Flow::Break;
      case ir::StatementKind::Continue: return Flow::Continue;
      case ir::StatementKind::Return: return Flow::Return;
      case ir::StatementKind::Disable: disabled_ = node.scope(); return Flow::Disable;
      case ir::StatementKind::Assign: store(at(node.operands, 0), value(at(node.operands, 1))); break;
      case ir::StatementKind::Call: call(node.subroutine(), node.operands); break;
      case ir::StatementKind::Evaluate: value(at(node.operands, 0)); break;
      case ir::StatementKind::SystemCall: break;  // The standard has system tasks ignored.
      default: scope_.fail(node.location, "a constant function cannot hold this statement");
    }
    return Flow::Next;
  }

  Flow run_block(const ir::Statement& node) {
    for (std::uint32_t i = 0; i < node.children.count; ++i) {
      const Flow flow = run(child(node, i));
      if (flow != Flow::Next) return flow == Flow::Disable && disabled_ == node.scope() ? Flow::Next : flow;
    }
    return Flow::Next;
  }

  Flow run_if(const ir::Statement& node) {
    for (std::uint32_t i = 0; i < node.children.count; ++i) {
      if (i == node.operands.count || holds(at(node.operands, i))) return run(child(node, i));
    }
    return Flow::Next;
  }

  Flow run_case(const ir::Statement& node) {
    const ir::Logic selector = value(at(node.operands, 0));
    for (std::uint32_t i = 0; i < node.children.count; ++i) {
      const ir::Statement item = code_[child(node, i)];
      bool matches = item.operands.count == 0;
      for (std::uint32_t label = 0; !matches && label < item.operands.count; ++label) {
        matches = case_matches(node.match(), selector, value(at(item.operands, label)));
      }
      if (matches) return run(child(item, 0));
    }
    return Flow::Next;
  }

  static bool case_matches(ir::CaseMatch match, const ir::Logic& selector, const ir::Logic& label) {
    if (match == ir::CaseMatch::Exact) return selector == label;
    return match == ir::CaseMatch::IgnoreZ ? ir::logic::casez_equal(selector, label)
                                           : ir::logic::casex_equal(selector, label);
  }

  Flow run_loop(const ir::Statement& node) {
    const bool is_counted = node.kind == ir::StatementKind::Repeat;
    const std::int64_t count = is_counted ? integer(at(node.operands, 0)).value_or(0) : 0;
    for (std::int64_t turn = 0;; ++turn) {
      const bool is_tested =
          node.kind == ir::StatementKind::While || (node.kind == ir::StatementKind::DoWhile && turn > 0);
      if ((is_counted && turn >= count) || (is_tested && !holds(at(node.operands, 0)))) return Flow::Next;
      const Flow flow = run(child(node, 0));
      if (flow == Flow::Break) return Flow::Next;
      if (flow == Flow::Return || flow == Flow::Disable) return flow;
      if (node.children.count > 1) run(child(node, 1));
    }
  }

  Scope& scope_;
  const ir::Code& code_;
  ir::ScopeId function_;
  ir::Location use_;
  std::uint64_t& steps_;
  std::unordered_map<std::uint64_t, ir::Logic> words_;  ///< By signal and word.
  ir::ScopeId disabled_ = ir::kNoScope;
};

}  // namespace

ir::Logic evaluate(Scope& scope, ir::ExpressionId id, ir::Location location) {
  std::uint64_t steps = 0;
  return Frame(scope, ir::kNoScope, location, steps).value(id);
}

}  // namespace vsim::frontend::elaboration
