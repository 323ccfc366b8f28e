#include <fmt/core.h>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/dynamic_storage.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

ir::SignalKind net_kind(ast::NetType net) {
  switch (net) {
    case ast::NetType::Tri0: return ir::SignalKind::Tri0;
    case ast::NetType::Tri1: return ir::SignalKind::Tri1;
    case ast::NetType::Wand: return ir::SignalKind::WiredAnd;
    case ast::NetType::Wor: return ir::SignalKind::WiredOr;
    case ast::NetType::Trireg: return ir::SignalKind::Trireg;
    case ast::NetType::Supply0: return ir::SignalKind::Supply0;
    case ast::NetType::Supply1: return ir::SignalKind::Supply1;
    default: return ir::SignalKind::Wire;
  }
}

ir::SignalKind variable_kind(const ast::DataType& syntax, const DataType& word) {
  if (word.is_real()) return ir::SignalKind::Real;
  if (word.kind == DataType::Kind::Event) return ir::SignalKind::Event;
  if (syntax.kind == ast::TypeKind::Integer) return ir::SignalKind::Integer;
  return syntax.kind == ast::TypeKind::Time ? ir::SignalKind::Time : ir::SignalKind::Reg;
}

ir::SignalKind declared_kind(const Symbol& symbol, const ast::Declaration& declaration) {
  const Scope& scope = *symbol.owner;
  if (declaration.net != ast::NetType::None) return net_kind(declaration.net);
  if (symbol.port != nullptr && scope.routine == nullptr && scope.unit.definition != nullptr) {
    if (declaration.type->kind == ast::TypeKind::Implicit && !declaration.is_var) {
      return net_kind(scope.unit.definition->default_net);
    }
    if (symbol.port->direction != ast::Direction::Output) return ir::SignalKind::Wire;
  }
  return variable_kind(*declaration.type, symbol.type->word());
}

/// The range and the sign may each come from either `output [3:0] q;` or `reg signed q;`.
const DataType* merge_port_type(const Symbol& symbol, const DataType* declared) {
  Scope& scope = *symbol.owner;
  const DataType* port = resolve_type(scope, *symbol.port->type);
  const bool is_signed = port->is_signed || declared->is_signed;
  if (declared->kind == DataType::Kind::Scalar) {
    if (port->kind == DataType::Kind::Scalar) return scope.types().scalar(declared->is_two_state, is_signed);
    scope.warn(symbol.location,
               fmt::format("port '{}' is a vector but is declared again as a scalar", symbol.name.text()));
    return scope.types().packed(scope.types().scalar(declared->is_two_state), port->bounds, is_signed);
  }
  if (declared->kind != DataType::Kind::Packed) return declared;
  if (port->kind == DataType::Kind::Packed && port->width != declared->width) {
    scope.fail(symbol.location, "the two declarations of port '{}' differ in width", symbol.name);
  }
  return scope.types().packed(declared->element, declared->bounds, is_signed);
}

void add_signal_for(Symbol& symbol, ir::SignalKind kind, ast::Lifetime lifetime) {
  Scope& scope = *symbol.owner;
  const bool is_automatic =
      scope.routine != nullptr &&
      (lifetime == ast::Lifetime::Default ? scope.is_automatic : lifetime == ast::Lifetime::Automatic);
  if (symbol.type->is_dynamic()) {
    if (ir::is_net(kind) || (symbol.port != nullptr && scope.routine == nullptr))
      scope.fail(symbol.location, "queues and dynamic arrays as nets or ports are not supported");
    return add_dynamic_storage(symbol, is_automatic);
  }
  // An array that is passed to or from a subroutine is one vector.
  const bool is_passed = scope.routine != nullptr && (symbol.port != nullptr || symbol.is_result());
  const DataType& word = is_passed ? *symbol.type : symbol.type->word();
  checked_width(scope, word.width, symbol.location);
  const bool has_own_bounds = word.element != nullptr && word.element->width == 1;
  ir::Signal signal{
      .name = scope.is_unnamed() || word.word().is_string() ? std::string() : symbol.name.string(),
      .kind = kind,
      .is_two_state = word.is_two_state,
      .is_automatic = is_automatic,
      .is_vector = word.element != nullptr,
      .type = word.value_type(),
      .bits = has_own_bounds ? word.bounds : ir::Bounds{static_cast<std::int32_t>(word.width - 1), 0},
      .location = symbol.location};
  for (const DataType* level = symbol.type; level != &word; level = level->element) {
    signal.dimensions.push_back(level->bounds);
  }
  if (ir::is_net(kind) && signal.word_count() > kMaxSpelledOutElements) {
    scope.fail(symbol.location,
               fmt::format("an array of nets has more than the limit of {} words", kMaxSpelledOutElements));
  }
  if (signal.is_automatic && signal.word_count() * ir::word_count(signal.type.width) > kMaxAutomaticWords) {
    scope.fail(
        symbol.location,
        fmt::format("an automatic array has more than the limit of {} words of 64 bits", kMaxAutomaticWords));
  }
  const ir::SignalId id = scope.add_signal(std::move(signal));
  symbol.id = index(id);
  symbol.node = scope.build().signal(id, word.value_type());
  scope.unit.signals[symbol.id] = &symbol;
}

void resolve_signal(Symbol& symbol) {
  Scope& scope = *symbol.owner;
  if (symbol.item == nullptr) {
    symbol.type = scope.types().scalar();
    return add_signal_for(symbol, net_kind(scope.unit.definition->default_net), ast::Lifetime::Default);
  }
  if (const auto* function = symbol.item->try_as<ast::Subroutine>()) {
    symbol.type = resolve_type(*scope.parent, *function->result);
    return add_signal_for(symbol, variable_kind(*function->result, symbol.type->word()),
                          ast::Lifetime::Default);
  }
  const auto& declaration = symbol.item->as<ast::Declaration>();
  const DataType* word = resolve_type(scope, *declaration.type);
  if (symbol.port != nullptr) check_port(symbol, *word);
  if (symbol.port != nullptr && symbol.port != &declaration) word = merge_port_type(symbol, word);
  symbol.type = add_unpacked_dimensions(scope, word, symbol.declarator->dimensions);
  add_signal_for(symbol, declared_kind(symbol, declaration), declaration.lifetime);
}

/// Where a parameter's value comes from: an override, or else its own declaration.
Override parameter_source(Symbol& symbol) {
  Scope& scope = *symbol.owner;
  Overrides& overrides = scope.unit.overrides;
  const auto found =
      overrides.empty() ? overrides.end() : overrides.find(scope.path() + symbol.name.string());
  if (found == overrides.end()) {
    if (symbol.declarator->initial == nullptr)
      scope.fail(symbol.location, "parameter '{}' has no value", symbol.name);
    return {.expression = symbol.declarator->initial, .scope = &scope};
  }
  if (symbol.item->as<ast::Parameter>().parameter != ast::ParameterKind::Parameter) {
    scope.fail(found->second.location, "'{}' is a local parameter and cannot be overridden", symbol.name);
  }
  if (scope.module()[scope.id].kind == ir::ScopeKind::Generate)
    scope.forbid(found->second.location, "a parameter of a generate block is local and cannot be overridden");
  found->second.is_used = true;
  return found->second;
}

Constant parameter_value(Symbol& symbol) {
  Scope& scope = *symbol.owner;
  const Override source = parameter_source(symbol);
  const ast::DataType& syntax = *symbol.item->as<ast::Parameter>().type;
  const bool is_untyped = (syntax.kind == ast::TypeKind::Implicit && syntax.dimensions.empty()) ||
                          syntax.kind == ast::TypeKind::String;
  if (is_untyped && symbol.declarator->dimensions.empty()) {
    Constant value =
        source.expression != nullptr ? lossless_constant(*source.scope, *source.expression) : source.constant;
    if (syntax.signing != ast::Signing::Default && !value.type->is_real()) {
      value.type = scope.types().vector({value.value.width, syntax.signing == ast::Signing::Signed});
    }
    return value;
  }
  const DataType* word = syntax.kind == ast::TypeKind::Implicit && is_untyped
                             ? scope.types().vector(ir::kIntegerType)
                             : resolve_type(scope, syntax);
  const DataType& type = *add_unpacked_dimensions(scope, word, symbol.declarator->dimensions);
  if (type.is_dynamic())
    scope.fail(symbol.location, "queues and dynamic arrays as parameters are not supported");
  checked_width(scope, type.width, symbol.location);
  if (source.expression != nullptr) return assigned_constant(*source.scope, *source.expression, type);
  return converted_constant(scope, source.constant, type);
}

const DataType* aliased_type(Symbol& symbol) {
  Scope& scope = *symbol.owner;
  if (const auto* alias = symbol.item->try_as<ast::Typedef>()) {
    return add_unpacked_dimensions(scope, resolve_type(scope, *alias->type), alias->dimensions);
  }
  const Override source = parameter_source(symbol);
  const DataType* type =
      source.expression != nullptr ? named_type(*source.scope, *source.expression) : nullptr;
  if (type == nullptr)
    scope.fail(symbol.location, "the value of type parameter '{}' is not a type", symbol.name);
  return type;
}

}  // namespace

void resolve(Symbol& symbol) {
  if (symbol.state == Symbol::State::Resolved || symbol.kind >= SymbolKind::Genvar) return;
  Scope& scope = *symbol.owner;
  if (symbol.state == Symbol::State::Resolving)
    scope.fail(symbol.location, "'{}' is defined in terms of itself", symbol.name);
  const DependencyLevel level(scope, symbol.location);
  symbol.state = Symbol::State::Resolving;
  switch (symbol.kind) {
    case SymbolKind::Signal: resolve_signal(symbol); break;
    case SymbolKind::Parameter: give_value(symbol, parameter_value(symbol)); break;
    case SymbolKind::Enumerator: resolve_type(scope, *symbol.enumeration); break;
    default: symbol.type = aliased_type(symbol); break;
  }
  symbol.state = Symbol::State::Resolved;
}

void give_value(Symbol& symbol, Constant value) {
  Unit& unit = symbol.owner->unit;
  symbol.state = Symbol::State::Resolved;
  symbol.type = value.type;
  symbol.node = ir::kNoExpression;
  symbol.id = static_cast<std::uint32_t>(unit.constants.size());
  unit.constants.push_back(std::move(value));
}

const Constant& value_of(Symbol& symbol) {
  resolve(symbol);
  return symbol.owner->unit.constants[symbol.id];
}

}  // namespace vsim::frontend::elaboration
