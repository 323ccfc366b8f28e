#include "frontend/elaborate/object_timescales.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/tree_builder.h"
#include "ir/time_unit.h"

namespace vsim::frontend::elaboration {
namespace {

/// What follows the name of its scope. Icarus spells one bit as a range.
std::string spell_object(Scope& scope, const Found& found) {
  resolve(*found.symbol);
  std::string text = '.' + found.symbol->name.string();
  const DataType* type = found.symbol->type;
  for (auto step = found.selectors.rbegin(); step != found.selectors.rend(); ++step) {
    const auto* slice = (*step)->try_as<ast::Slice>();
    if (const auto* index = (*step)->try_as<ast::Index>()) {
      const bool is_word = type != nullptr && type->is_unpacked();
      const std::int64_t number = constant_integer(scope, *index->index);
      text += is_word ? fmt::format("[{}]", number) : fmt::format("[{0}:{0}]", number);
      if (is_word) type = type->element;
    } else if (slice != nullptr && slice->slice == ast::SliceKind::Range) {
      text += fmt::format("[{}:{}]", constant_integer(scope, *slice->left),
                          constant_integer(scope, *slice->right));
    }
  }
  return text;
}

ir::StatementId display_timescale(Scope& scope, Found found, ir::Location location) {
  if (found.symbol == nullptr) scope.fail(location, "$printtimescale takes only names");
  std::string object;
  Symbol holder{.inner = found.symbol->owner};
  if (!found.symbol->is_scope()) {
    object = spell_object(scope, found);
    found.symbol = &holder;
  }
  // The call is placed in the scope that was found, so that `%m` gives its path.
  const ir::ScopeId place = scope_id(scope, found);
  const ir::Timescale scale = found.symbol->inner->module().timescale;
  scope.code().call_sites.push_back({ir::SystemCall::Display, place, scale, location});
  const std::string rest =
      fmt::format("{}) is {} / {}", object, ir::time_unit(scale.unit), ir::time_unit(scale.precision));
  return scope.build().statement({.kind = ir::StatementKind::SystemCall,
                                  .attribute = static_cast<std::uint32_t>(scope.code().call_sites.size() - 1),
                                  .location = location},
                                 {scope.build().text("Time scale of (%m%s"), scope.build().text(rest)});
}

}  // namespace

bool names_an_object(Scope& scope, const ast::SystemCall& call) {
  return std::ranges::any_of(call.arguments, [&](const ast::Expression* argument) {
    const Symbol* symbol = argument != nullptr ? look_up(scope, *argument).symbol : nullptr;
    return symbol != nullptr && !symbol->is_scope();
  });
}

ir::StatementId lower_timescales_of_objects(Scope& scope, const ast::SystemCall& call) {
  std::vector<ir::StatementId> lines;
  for (const ast::Expression* argument : call.arguments) {
    if (argument != nullptr)
      lines.push_back(display_timescale(scope, look_up(scope, *argument), argument->location));
  }
  return scope.build().sequence(lines, call.location);
}

}  // namespace vsim::frontend::elaboration
