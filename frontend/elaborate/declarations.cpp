#include "frontend/elaborate/declarations.h"

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

void declare_enumerators(Scope& scope, const ast::DataType& type) {
  for (const ast::StructMember& member : type.members) declare_enumerators(scope, *member.type);
  for (const ast::Enumerator& enumerator : type.enumerators) {
    for (const std::string& text : enumerator_names(scope, enumerator)) {
      // A name that the source never spells out cannot be referred to.
      const Name name = scope.design().compilation.names.find(text);
      const Symbol* known = scope.find(name);
      if (!name ||
          (known != nullptr && known->enumeration == &type && known->location == enumerator.location))
        continue;
      scope.add(SymbolKind::Enumerator, name, enumerator.location).enumeration = &type;
    }
  }
}

bool gives_only_direction(const ast::Declaration& declaration) {
  return declaration.direction != ast::Direction::None && declaration.net == ast::NetType::None &&
         declaration.type->kind == ast::TypeKind::Implicit && !declaration.is_var;
}

/// Joins `output q;` and `reg q;`, in either order.
bool join_port_declarations(Symbol& known, const ast::Declaration& next, const ast::Declarator& declarator) {
  if (known.kind != SymbolKind::Signal || known.item == nullptr || known.is_result()) return false;
  if (known.port == nullptr && gives_only_direction(next)) {
    known.port = &next;
    return true;
  }
  if (known.port != known.item || next.direction != ast::Direction::None ||
      !gives_only_direction(*known.port)) {
    return false;
  }
  known.item = &next;
  known.declarator = &declarator;
  return true;
}

void declare_signals(Scope& scope, const ast::Declaration& declaration) {
  declare_enumerators(scope, *declaration.type);
  for (const ast::Declarator& declarator : declaration.names) {
    Symbol* known = scope.find(declarator.name);
    if (known != nullptr && join_port_declarations(*known, declaration, declarator)) continue;
    Symbol& symbol = scope.add(SymbolKind::Signal, declarator.name, declarator.location);
    symbol.item = &declaration;
    symbol.declarator = &declarator;
    if (declaration.direction != ast::Direction::None) symbol.port = &declaration;
  }
}

void declare_parameters(Scope& scope, const ast::Parameter& parameter) {
  if (parameter.type != nullptr) declare_enumerators(scope, *parameter.type);
  for (const ast::Declarator& declarator : parameter.names) {
    Symbol& symbol = scope.add(parameter.is_type ? SymbolKind::Type : SymbolKind::Parameter, declarator.name,
                               declarator.location);
    symbol.item = &parameter;
    symbol.declarator = &declarator;
  }
}

void declare_blocks(Scope& scope, const ast::Statement* statement);

Scope& open_block(Scope& scope, const ast::Statement& statement, std::string made_up_name,
                  ir::ScopeKind kind = ir::ScopeKind::Block, Name name = {}) {
  Scope& inner = scope.add_scope(kind, name.string());
  if (scope.routine == nullptr) inner.made_up_name = std::move(made_up_name);
  scope.blocks[&statement] = &inner;
  if (name) scope.add(SymbolKind::Block, name, statement.location).inner = &inner;
  return inner;
}

void declare_block(Scope& scope, const ast::Block& block) {
  check_block(scope, block);
  Scope* inner = &scope;
  if (block.name || !block.declarations.empty()) {
    const bool is_fork = block.block != ast::BlockKind::Sequential;
    inner = &open_block(scope, block, "$unm_blk_" + std::to_string(block.number),
                        is_fork ? ir::ScopeKind::Fork : ir::ScopeKind::Block, block.name);
    declare_items(*inner, block.declarations);
  }
  for (const ast::Statement* child : block.body) declare_blocks(*inner, child);
}

void declare_for(Scope& scope, const ast::For& loop) {
  Scope& inner = loop.declarations.empty()
                     ? scope
                     : open_block(scope, loop, "$ivl_for_loop" + std::to_string(loop.number));
  declare_items(inner, loop.declarations);
  declare_blocks(inner, loop.body);
}

void declare_foreach(Scope& scope, const ast::Foreach& loop) {
  Scope& inner = open_block(scope, loop, "$ivl_foreach" + std::to_string(loop.number));
  for (const Name name : loop.indices) {
    if (!name) continue;
    Symbol& counter = inner.add(SymbolKind::Signal, name, loop.location);
    counter.state = Symbol::State::Resolved;
    counter.type = scope.types().vector(ir::kIntegerType);
    counter.node = inner.add_hidden(ir::SignalKind::Integer, ir::kIntegerType, loop.location);
    counter.id = scope.code()[counter.node].attribute;
  }
  declare_blocks(inner, loop.body);
}

void declare_blocks(Scope& scope, const ast::Statement* statement) {
  if (statement == nullptr) return;
  switch (statement->kind) {
    case ast::StatementKind::Block: return declare_block(scope, statement->as<ast::Block>());
    case ast::StatementKind::For: return declare_for(scope, statement->as<ast::For>());
    case ast::StatementKind::Foreach: return declare_foreach(scope, statement->as<ast::Foreach>());
    case ast::StatementKind::Loop: return declare_blocks(scope, statement->as<ast::Loop>().body);
    case ast::StatementKind::Timed: return declare_blocks(scope, statement->as<ast::Timed>().body);
    case ast::StatementKind::Wait: return declare_blocks(scope, statement->as<ast::Wait>().body);
    case ast::StatementKind::If:
      declare_blocks(scope, statement->as<ast::If>().if_true);
      return declare_blocks(scope, statement->as<ast::If>().if_false);
    case ast::StatementKind::Assertion:
      declare_blocks(scope, statement->as<ast::Assertion>().on_pass);
      return declare_blocks(scope, statement->as<ast::Assertion>().on_fail);
    case ast::StatementKind::Case:
      for (const ast::CaseArm& arm : statement->as<ast::Case>().arms) declare_blocks(scope, arm.body);
      return;
    default: return;
  }
}

void declare_subroutine(Scope& scope, const ast::Subroutine& routine) {
  const bool has_result = routine.result != nullptr && routine.result->kind != ast::TypeKind::Void;
  Symbol& symbol = scope.add(SymbolKind::Subroutine, routine.name, routine.location);
  Scope& inner = scope.add_scope(routine.result != nullptr ? ir::ScopeKind::Function : ir::ScopeKind::Task,
                                 routine.name.string());
  symbol.item = &routine;
  symbol.inner = &inner;
  symbol.id = static_cast<std::uint32_t>(scope.unit.routines.size());
  scope.unit.routines.push_back(&symbol);
  scope.module().subroutines.push_back({.scope = inner.id});

  inner.routine = &symbol;
  inner.is_automatic =
      (routine.lifetime == ast::Lifetime::Default ? scope.unit.lifetime : routine.lifetime) ==
      ast::Lifetime::Automatic;
  if (has_result) {
    declare_enumerators(scope, *routine.result);
    inner.add(SymbolKind::Signal, routine.name, routine.location).item = &routine;
  }
  declare_items(inner, routine.declarations);
  for (const ast::Statement* statement : routine.body) declare_blocks(inner, statement);
}

void declare_item(Scope& scope, const ast::Item& item) {
  switch (item.kind) {
    case ast::ItemKind::Declaration: return declare_signals(scope, item.as<ast::Declaration>());
    case ast::ItemKind::Parameter: return declare_parameters(scope, item.as<ast::Parameter>());
    case ast::ItemKind::Subroutine: return declare_subroutine(scope, item.as<ast::Subroutine>());
    case ast::ItemKind::Process: return declare_blocks(scope, item.as<ast::Process>().body);
    case ast::ItemKind::Import: return scope.imports.push_back(&item.as<ast::Import>());
    case ast::ItemKind::Genvar:
      scope.add(SymbolKind::Genvar, item.as<ast::Genvar>().name, item.location);
      return;
    case ast::ItemKind::Typedef:
      declare_enumerators(scope, *item.as<ast::Typedef>().type);
      scope.add(SymbolKind::Type, item.as<ast::Typedef>().name, item.location).item = &item;
      return;
    default: return;
  }
}

}  // namespace

void declare_items(Scope& scope, ast::Items items) {
  for (const ast::Item* item : items) {
    check_item(scope, *item);
    declare_item(scope, *item);
  }
}

Symbol& declare_constant(Scope& scope, Name name, ir::Location location, Constant value) {
  Symbol& symbol = scope.add(SymbolKind::Parameter, name, location);
  give_value(symbol, std::move(value));
  return symbol;
}

std::vector<std::string> enumerator_names(Scope& scope, const ast::Enumerator& enumerator) {
  if (enumerator.suffixes.left == nullptr) return {enumerator.name.string()};
  const ir::Bounds bounds = constant_bounds(scope, enumerator.suffixes);
  if (bounds.size() > kMaxSpelledOutElements || bounds.low() < 0) {
    scope.fail(enumerator.location, "the range of enumerator '{}' is negative or too large", enumerator.name);
  }
  std::vector<std::string> names;
  for (std::int64_t step = 0; step < static_cast<std::int64_t>(bounds.size()); ++step) {
    names.push_back(enumerator.name.string() +
                    std::to_string(bounds.left + (bounds.left < bounds.right ? step : -step)));
  }
  return names;
}

}  // namespace vsim::frontend::elaboration
