#include "ir/code_walk.h"

#include <algorithm>
#include <unordered_set>

namespace vsim::ir {
namespace {

template <typename Id, typename Below>
void walk_preorder(Id root, const std::function<void(Id)>& visit, Below below) {
  std::vector<Id> pending{root};
  while (!pending.empty()) {
    const Id id = pending.back();
    pending.pop_back();
    visit(id);
    const auto next = below(id);
    pending.insert(pending.end(), next.rbegin(), next.rend());
  }
}

class AccessFinder {
 public:
  AccessFinder(const Code& code, std::span<const Subroutine> subroutines)
      : code_(code), subroutines_(subroutines) {}

  Accesses find(const AccessRoots& roots) {
    for (const StatementId id : roots.statements) statement(id);
    for (const ExpressionId id : roots.values) value(id);
    for (const ExpressionId id : roots.targets) target(id, false);
    for (std::size_t next = 0; roots.follow_calls && next < found_.calls.size(); ++next) {
      enter(subroutines_[index(found_.calls[next])]);
    }
    return std::move(found_);
  }

 private:
  enum class Use : std::uint8_t { Read, Write, Force, Call };

  template <typename Id>
  void note(std::vector<Id>& list, Use use, Id id) {
    if (seen_.insert(std::uint64_t{index(id)} << 2 | static_cast<unsigned>(use)).second) list.push_back(id);
  }

  void enter(const Subroutine& callee) {
    if (callee.body == kNoStatement) return;
    for (const SignalId formal : callee.inputs) note(found_.writes, Use::Write, formal);
    statement(callee.body);
    for (const SignalId formal : callee.outputs) note(found_.reads, Use::Read, formal);
    if (callee.result != kNoSignal) note(found_.reads, Use::Read, callee.result);
  }

  void statement(StatementId id) {
    const Statement& node = code_[id];
    const auto operands = code_.operands(node);
    if (node.kind == StatementKind::Call) {
      call(node.subroutine(), operands);
    } else if (node.kind == StatementKind::SystemCall) {
      system_call(node.attribute, operands);
    } else {
      const bool writes = has_target(node.kind) || node.kind == StatementKind::Trigger;
      for (const ExpressionId operand : operands.subspan(writes ? 1 : 0)) value(operand);
      if (writes) target(operands[0], has_target(node.kind) && node.kind >= StatementKind::ProceduralAssign);
    }
    for (const StatementId child : code_.children(node)) statement(child);
  }

  void value(ExpressionId id) {
    const Expression& node = code_[id];
    if (node.kind == ExpressionKind::Call) return call(node.subroutine(), code_.operands(node));
    if (node.kind == ExpressionKind::SystemCall) return system_call(node.attribute, code_.operands(node));
    if (names_signal(node.kind)) note(found_.reads, Use::Read, node.signal());
    for (const ExpressionId operand : code_.operands(node)) value(operand);
  }

  void target(ExpressionId id, bool is_forced) {
    const Expression& node = code_[id];
    const auto operands = code_.operands(node);
    if (names_signal(node.kind)) {
      note(found_.writes, Use::Write, node.signal());
      if (is_forced) note(found_.forced, Use::Force, node.signal());
    }
    const bool has_index = node.kind == ExpressionKind::ArrayWord || node.kind == ExpressionKind::Select;
    for (const ExpressionId part : operands.first(operands.size() - (has_index ? 1 : 0)))
      target(part, is_forced);
    if (has_index) value(operands.back());
  }

  void call(SubroutineId id, std::span<const ExpressionId> arguments) {
    note(found_.calls, Use::Call, id);
    const bool is_remote = subroutines_.empty() || subroutines_[index(id)].reference != kNone;
    const std::size_t inputs = is_remote ? 0 : subroutines_[index(id)].inputs.size();
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (is_remote || i < inputs) value(arguments[i]);
      if (i >= inputs && is_target(code_, arguments[i])) target(arguments[i], false);
    }
  }

  void system_call(std::uint32_t site, std::span<const ExpressionId> arguments) {
    const SystemCallInfo& info = describe(code_.call_sites[site].call);
    found_.has_system_call = true;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      value(arguments[i]);
      if (info.writes(i) && is_target(code_, arguments[i])) target(arguments[i], false);
    }
  }

  const Code& code_;
  std::span<const Subroutine> subroutines_;
  Accesses found_;
  std::unordered_set<std::uint64_t> seen_;
};

template <typename Id>
std::uint32_t mapped(const std::function<Id(Id)>& map, std::uint32_t id) {
  return map && id != kNone ? index(map(Id{id})) : id;
}

std::uint32_t copy_call_site(const Code& from, std::uint32_t site, const IdMap& ids, Code& to) {
  CallSite copy = from.call_sites[site];
  copy.scope = ScopeId{mapped(ids.scope, index(copy.scope))};
  to.call_sites.push_back(copy);
  return static_cast<std::uint32_t>(to.call_sites.size() - 1);
}

template <typename Id>
std::vector<Id> copy_trees(const Code& from, std::span<const Id> roots, const IdMap& ids, Code& to) {
  std::vector<Id> copies;
  copies.reserve(roots.size());
  for (const Id root : roots) copies.push_back(copy_tree(from, root, ids, to));
  return copies;
}

}  // namespace

void for_each_expression(const Code& code, ExpressionId root,
                         const std::function<void(ExpressionId)>& visit) {
  walk_preorder(root, visit, [&](ExpressionId id) { return code.operands(id); });
}

void for_each_statement(const Code& code, StatementId root, const std::function<void(StatementId)>& visit) {
  walk_preorder(root, visit, [&](StatementId id) { return code.children(id); });
}

Accesses find_accesses(const Code& code, std::span<const Subroutine> subroutines, const AccessRoots& roots) {
  return AccessFinder(code, subroutines).find(roots);
}

bool has_edge(const Code& code, const Statement& event_control) {
  return std::ranges::any_of(code.operands(event_control),
                             [&](ExpressionId event) { return code[event].kind == ExpressionKind::Edge; });
}

bool runs_at_least_once(const Code& code, const Statement& statement) {
  if (statement.kind != StatementKind::While && statement.kind != StatementKind::Repeat)
    return statement.kind == StatementKind::DoWhile || statement.kind == StatementKind::Forever;
  const ExpressionId operand = code.operands(statement)[0];
  const Logic* count = code.constant(operand);
  return count != nullptr && count->to_integer(code[operand].type.is_signed).value_or(0) > 0;
}

bool is_format_with(const Code& code, ExpressionId id, char letter) {
  if (!code[id].is_text || code.constant(id) == nullptr) return false;
  const std::string format = code.constant(id)->to_text();
  for (auto at = format.find('%'); at != std::string::npos; at = format.find('%', at + 1)) {
    at = format.find_first_not_of("-0123456789", at + 1);
    if (at == std::string::npos) break;
    if ((format[at] | ' ') == letter) return true;
  }
  return false;
}

bool is_target(const Code& code, ExpressionId id) {
  const auto operands = code.operands(id);
  switch (code[id].kind) {
    case ExpressionKind::Signal:
    case ExpressionKind::ArrayWord: return true;
    case ExpressionKind::Slice:
    case ExpressionKind::Select:
      return code[operands[0]].kind != ExpressionKind::Concat && is_target(code, operands[0]);
    case ExpressionKind::Concat:
      return std::all_of(operands.begin(), operands.end(),
                         [&](ExpressionId part) { return is_target(code, part); });
    default: return false;
  }
}

ExpressionId copy_tree(const Code& from, ExpressionId root, const IdMap& ids, Code& to) {
  Expression node = from[root];
  const std::vector<ExpressionId> operands = copy_trees(from, from.operands(node), ids, to);
  switch (node.kind) {
    case ExpressionKind::Constant:
      to.constants.push_back(from.constants[node.attribute]);
      node.attribute = static_cast<std::uint32_t>(to.constants.size() - 1);
      break;
    case ExpressionKind::Signal:
    case ExpressionKind::ArrayWord: node.attribute = mapped(ids.signal, node.attribute); break;
    case ExpressionKind::Scope: node.attribute = mapped(ids.scope, node.attribute); break;
    case ExpressionKind::Call: node.attribute = mapped(ids.subroutine, node.attribute); break;
    case ExpressionKind::SystemCall: node.attribute = copy_call_site(from, node.attribute, ids, to); break;
    default: break;
  }
  return to.add(node, operands);
}

StatementId copy_tree(const Code& from, StatementId root, const IdMap& ids, Code& to) {
  Statement node = from[root];
  const std::vector<ExpressionId> operands = copy_trees(from, from.operands(node), ids, to);
  const std::vector<StatementId> children = copy_trees(from, from.children(node), ids, to);
  if (names_scope(node.kind)) node.attribute = mapped(ids.scope, node.attribute);
  if (node.kind == StatementKind::Call) node.attribute = mapped(ids.subroutine, node.attribute);
  if (node.kind == StatementKind::SystemCall) node.attribute = copy_call_site(from, node.attribute, ids, to);
  return to.add(node, operands, children);
}

}  // namespace vsim::ir
