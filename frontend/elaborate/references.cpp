#include "frontend/elaborate/references.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/dynamic_arrays.h"
#include "frontend/elaborate/hidden_functions.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/selects.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

bool is_stored_as_array(const Symbol& signal) { return signal.owner->module().signals[signal.id].is_array(); }

/// The signal, or as much of an array as the selectors pick; those are used up.
Operand start_at_signal(Scope& scope, Found& found) {
  const ir::ExpressionId node = signal_node(scope, found);
  const Symbol& symbol = *found.symbol;
  if (symbol.type->word().kind == DataType::Kind::Event)
    scope.fail(found.base->location, "event '{}' has no value", symbol.name);
  if (!is_stored_as_array(symbol)) return {node, symbol.type};
  return select_words(scope, scope.code()[node].signal(), *symbol.type, found.selectors,
                      found.base->location);
}

Operand start_at_constant(Scope& scope, Symbol& symbol) {
  const Constant& constant = value_of(symbol);
  if (&symbol.owner->unit != &scope.unit) return {constant_node(scope, constant), constant.type};
  if (symbol.node == ir::kNoExpression) symbol.node = constant_node(scope, constant);
  return {symbol.node, constant.type};
}

Operand as_operand(Scope& scope, const Term& term) {
  return {emit(scope, term, term.type),
          term.declared != nullptr ? term.declared : scope.types().vector(term.type)};
}

Operand start_reference(Scope& scope, Found& found) {
  if (found.symbol == nullptr) return as_operand(scope, bind(scope, *found.base));
  switch (found.symbol->kind) {
    case SymbolKind::Signal:
      return is_dynamic_variable(found) ? dynamic_value(scope, found) : start_at_signal(scope, found);
    case SymbolKind::Parameter:
      if (!found.route.path.empty() && scope.design().dependency_depth > 0)
        scope.forbid(found.base->location, "a constant cannot be taken from another instance");
      [[fallthrough]];
    case SymbolKind::Enumerator: return start_at_constant(scope, *found.symbol);
    case SymbolKind::Subroutine: return as_operand(scope, bind_function_call(scope, found, {}));
    case SymbolKind::Genvar:
      scope.fail(found.base->location, "genvar '{}' has no value outside its loop", found.symbol->name);
    default: scope.fail(found.base->location, "'{}' is not a value", found.symbol->name);
  }
}

/// Whether an index could fall outside, so that a read gives x.
bool may_miss(const ir::Code& code, ir::ExpressionId id) {
  const ir::ExpressionKind kind = code[id].kind;
  if (kind == ir::ExpressionKind::Slice) return may_miss(code, code.operands(id)[0]);
  return kind == ir::ExpressionKind::Select || kind == ir::ExpressionKind::ArrayWord;
}

Operand finish_target(Scope& scope, Found found, Writer writer) {
  const ir::Location location = found.base->location;
  if (found.symbol == nullptr) scope.fail(location, "this expression cannot be assigned or driven");
  Symbol& symbol = *found.symbol;
  if (symbol.kind != SymbolKind::Signal) scope.fail(location, "'{}' is not a net or variable", symbol.name);
  const bool is_dynamic = is_dynamic_variable(found);
  if (is_dynamic && writer != Writer::Procedural)
    scope.fail(location, "'{}' is a queue or dynamic array, which cannot be driven or forced", symbol.name);
  Operand target = is_dynamic ? dynamic_target(scope, found) : start_at_signal(scope, found);
  if (writer == Writer::Procedural) {
    if (ir::is_net(symbol.owner->module().signals[symbol.id].kind)) {
      scope.fail(location, "'{}' is a net, and a procedural assignment needs a variable", symbol.name);
    }
    symbol.is_assigned = true;
  }
  for (; !found.selectors.empty(); found.selectors.pop_back())
    target = select_bits(scope, target, *found.selectors.back());
  return target;
}

}  // namespace

ir::ExpressionId signal_node(Scope& scope, const Found& found) {
  const ir::SignalId id = signal_id(scope, found);
  const Symbol& symbol = *found.symbol;
  if (scope.module()[id].is_automatic && symbol.owner->routine != scope.routine) {
    scope.fail(found.base->location, "automatic variable '{}' cannot be named from outside", symbol.name);
  }
  return found.is_local() ? symbol.node : scope.build().signal(id, scope.module()[id].type);
}

Term bind_reference(Scope& scope, Found found) {
  const ast::Expression* last = found.selectors.empty() ? nullptr : found.selectors.front();
  Operand value = start_reference(scope, found);
  if (last != nullptr && last->kind != ast::ExpressionKind::Slice && is_string_parameter(found.symbol) &&
      !scope.is_for_checkpoint_1())
    value = {to_string_value(scope, value.id, last->location), scope.types().string()};
  for (; !found.selectors.empty(); found.selectors.pop_back()) {
    const auto* member = found.selectors.back()->try_as<ast::Member>();
    const bool is_method = member != nullptr && value.type->has_methods();
    value = is_method ? lower_method(scope, value, *member, {})
                      : select_bits(scope, value, *found.selectors.back());
  }
  if (value.type->is_two_state &&
      (may_miss(scope.code(), value.id) || scope.code().constant(value.id) != nullptr)) {
    value.id = scope.build().two_state(value.id);
  }
  Term term = value_term(scope, value.id, value.type);
  if (last != nullptr && term.type.width == 1 && has_unknown_bound(scope, *last))
    term.form = Term::Form::Fill;
  term.is_unsized = found.symbol != nullptr && found.symbol->kind == SymbolKind::Parameter &&
                    value_of(*found.symbol).is_unsized;
  return term;
}

const DataType* type_of(Scope& scope, const ast::Expression& expression) {
  if (const DataType* type = named_type(scope, expression)) return type;
  const Leniency leniency(scope);
  Found found = look_up(scope, expression);
  if (found.symbol != nullptr && found.symbol->kind == SymbolKind::Signal) {
    // An array may be too large to lower as a value.
    resolve(*found.symbol);
    const DataType* type = found.symbol->type;
    for (; !found.selectors.empty() && type->is_unpacked(); found.selectors.pop_back()) {
      if (found.selectors.back()->kind != ast::ExpressionKind::Index) break;
      type = type->element;
    }
    if (found.selectors.empty()) return type;
  }
  const Term term = bind(scope, expression);
  return term.declared != nullptr ? term.declared : scope.types().vector(term.type);
}

ir::ExpressionId lower_whole_object(Scope& scope, const Found& found) {
  if (found.symbol == nullptr || found.symbol->kind != SymbolKind::Signal) return ir::kNoExpression;
  resolve(*found.symbol);
  const DataType& type = *found.symbol->type;
  if (type.word().kind == DataType::Kind::Event) return lower_event(scope, found);
  return is_stored_as_array(*found.symbol) && found.selectors.empty() ? signal_node(scope, found)
                                                                      : ir::kNoExpression;
}

ir::ExpressionId lower_event(Scope& scope, const Found& found) {
  const bool is_signal = found.symbol != nullptr && found.symbol->kind == SymbolKind::Signal;
  const ir::ExpressionId node = is_signal ? signal_node(scope, found) : ir::kNoExpression;
  if (!is_signal || found.symbol->type->word().kind != DataType::Kind::Event)
    scope.fail(found.base->location, "this is not a named event");
  if (found.symbol->type->is_unpacked() || !found.selectors.empty())
    scope.fail(found.base->location, "arrays of events are not supported");
  return node;
}

Operand lower_target(Scope& scope, const ast::Expression& expression, Writer writer) {
  const auto* concatenation = expression.try_as<ast::Concatenation>();
  if (concatenation == nullptr) return finish_target(scope, look_up(scope, expression), writer);
  std::vector<ir::ExpressionId> parts;
  std::uint64_t width = 0;
  bool is_two_state = true;
  for (const ast::Expression* part : concatenation->parts) {
    const Operand target = lower_target(scope, *part, writer);
    if (target.type->is_real()) scope.fail(part->location, "a real value cannot be concatenated");
    width = checked_width(scope, width + target.type->width, expression.location);
    is_two_state = is_two_state && target.type->is_two_state;
    parts.push_back(target.id);
  }
  return {scope.build().concat(parts),
          scope.types().vector({static_cast<std::uint32_t>(width)}, is_two_state)};
}

Operand lower_target(Scope& scope, Symbol& signal, Writer writer) {
  const ast::Expression place{.kind = ast::ExpressionKind::Identifier, .location = signal.location};
  return finish_target(scope, {.symbol = &signal, .base = &place}, writer);
}

ir::ExpressionId fit_to_parts(Scope& scope, ir::ExpressionId target, ir::ExpressionId value) {
  const ir::Code& code = scope.code();
  if (code[target].kind != ir::ExpressionKind::Concat || code[value].kind == ir::ExpressionKind::TwoState)
    return value;
  const ir::Accesses accesses =
      ir::find_accesses(code, scope.module().subroutines, {.targets = {&target, 1}});
  const auto is_two_state = [&](ir::SignalId id) { return scope.module()[id].is_two_state; };
  if (std::none_of(accesses.writes.begin(), accesses.writes.end(), is_two_state)) return value;
  const auto by_parts = [&](ir::ExpressionId whole) {
    std::vector<ir::ExpressionId> parts(code.operands(target).begin(), code.operands(target).end());
    std::uint32_t top = code[target].type.width;
    for (ir::ExpressionId& part : parts) {
      top -= code[part].type.width;
      const ir::ExpressionId bits =
          fit_to_parts(scope, part, scope.build().slice(whole, top, code[part].type.width));
      const bool clears =
          code[part].kind != ir::ExpressionKind::Concat && is_two_state(base_signal(code, part));
      part = clears ? scope.build().two_state(bits) : bits;
    }
    return scope.build().concat(parts);
  };
  return evaluate_once(scope, value, {}, by_parts);
}

void refuse_automatics(Scope& scope, const ir::AccessRoots& roots, ir::Location location) {
  if (scope.routine == nullptr) return;
  const ir::Accesses accesses = ir::find_accesses(scope.code(), scope.module().subroutines, roots);
  for (const ir::SignalId id : roots.targets.empty() ? accesses.reads : accesses.writes) {
    if (scope.module()[id].is_automatic) {
      const ir::Signal& signal = scope.module()[id];
      scope.fail(location,
                 fmt::format("this statement outlasts its call and cannot use automatic variable '{}'",
                             signal.is_dynamic ? scope.unit.signals[index(id)]->name.string() : signal.name));
    }
  }
}

ir::SignalId base_signal(const ir::Code& code, ir::ExpressionId target) {
  while (!ir::names_signal(code[target].kind)) target = code.operands(target)[0];
  return code[target].signal();
}

}  // namespace vsim::frontend::elaboration
