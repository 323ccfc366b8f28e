#include "frontend/elaborate/strings.h"

#include <fmt/core.h>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/hidden_functions.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

using ir::ExpressionKind;

ir::ExpressionId bits_in(TreeBuilder& build, ir::ExpressionId characters) {
  return build.binary(ExpressionKind::ShiftLeft, characters, build.integer(3));
}

/// Of the character at `position`, in bits from the low end.
ir::ExpressionId character_offset(Scope& scope, ir::ExpressionId string, ir::ExpressionId position,
                                  ir::Location location) {
  TreeBuilder& build = scope.build();
  const ir::ExpressionId last =
      build.binary(ExpressionKind::Subtract, string_length(scope, string, location), build.integer(1));
  return bits_in(build, build.binary(ExpressionKind::Subtract, last, position));
}

}  // namespace

// The logarithm of the next number up is the count of significant bits.
ir::ExpressionId string_length(Scope& scope, ir::ExpressionId string, ir::Location location) {
  TreeBuilder& build = scope.build();
  const ir::Type wider{kStringType.width + 1};
  const ir::ExpressionId next =
      build.binary(ExpressionKind::Add, build.resize(string, wider), build.integer(1, wider));
  const ir::ExpressionId bits = add_system_function(scope, ir::SystemCall::Clog2, {next}, location);
  return build.binary(ExpressionKind::ShiftRight, build.binary(ExpressionKind::Add, bits, build.integer(7)),
                      build.integer(3));
}

bool is_string_parameter(const Symbol* symbol) {
  return symbol != nullptr && symbol->kind == SymbolKind::Parameter && symbol->item != nullptr &&
         symbol->item->as<ast::Parameter>().type->kind == ast::TypeKind::String &&
         symbol->declarator->dimensions.empty();
}

ir::ExpressionId to_string_value(Scope& scope, ir::ExpressionId value, ir::Location location) {
  TreeBuilder& build = scope.build();
  if (build.type(value).is_real) scope.fail(location, "a real value cannot become a string");
  if (build.type(value).width > kStringType.width)
    scope.fail(location, fmt::format("a string may have at most {} characters", kMaxStringLength));
  if (const ir::Logic* known = scope.code().constant(value)) {
    return build.constant(ir::Logic::of_text(known->to_text()).resized(kStringType.width, false), kStringType,
                          true);
  }
  return build.two_state(build.resize(value, kStringType));
}

ir::ExpressionId assigned_string(Scope& scope, const Term& value, ir::Location location) {
  const ir::ExpressionId string = to_string_value(scope, emit(scope, value, value.type), location);
  if (is_string(value) || value.type.width <= 8 || scope.code().constant(string) != nullptr) return string;
  return join_strings(scope, {&string, 1}, location).id;
}

ir::ExpressionId as_text_argument(Scope& scope, ir::ExpressionId string) {
  if (const ir::Logic* known = scope.code().constant(string)) {
    const ir::Logic text = ir::Logic::of_text(known->to_text());
    if (known->truth() == ir::Bit::One) return scope.build().constant(text, {text.width}, true);
    string = scope.code().add(
        ir::Expression{.kind = ExpressionKind::TwoState, .type = scope.build().type(string)}, {&string, 1});
  }
  ir::Expression marked = scope.code()[string];
  marked.is_text = true;
  return scope.build().copy_of(marked);
}

Term join_strings(Scope& scope, std::span<const ir::ExpressionId> parts, ir::Location location) {
  std::string format;
  std::vector<ir::ExpressionId> arguments{ir::kNoExpression};
  for (const ir::ExpressionId part : parts) {
    format += "%s";
    arguments.push_back(as_text_argument(scope, part));
  }
  arguments[0] = scope.build().text(format);
  return value_term(scope, add_system_function(scope, ir::SystemCall::Sformatf, arguments, location),
                    scope.types().string());
}

Term left_aligned(Scope& scope, const Term& string, ir::Location location) {
  TreeBuilder& build = scope.build();
  const auto align = [&](ir::ExpressionId value) {
    const ir::ExpressionId spare = build.binary(ExpressionKind::Subtract, build.integer(kMaxStringLength),
                                                string_length(scope, value, location));
    return build.binary(ExpressionKind::ShiftLeft, value, bits_in(build, spare));
  };
  return value_term(scope,
                    evaluate_once(scope, to_string_value(scope, emit(scope, string, string.type), location),
                                  location, align));
}

ir::ExpressionId lower_int(Scope& scope, const ast::Expression& expression) {
  return lower_assigned(scope, expression, *scope.types().vector(ir::kIntegerType, true));
}

Operand select_character(Scope& scope, Operand string, const ast::Expression& position) {
  if (has_calls(scope.code(), string.id))
    scope.fail(position.location, "assign this string to a variable first: it holds a call");
  const ir::ExpressionId offset =
      character_offset(scope, string.id, lower_int(scope, position), position.location);
  return {scope.build().with_sign(scope.build().select(string.id, offset, 8), true),
          scope.types().character()};
}

ir::ExpressionId substring(Scope& scope, ir::ExpressionId string, ir::ExpressionId first,
                           ir::ExpressionId last, ir::Location location) {
  TreeBuilder& build = scope.build();
  const ir::ExpressionId count = build.binary(
      ExpressionKind::Add, build.binary(ExpressionKind::Subtract, last, first), build.integer(1));
  const ir::ExpressionId mask = build.invert(build.binary(
      ExpressionKind::ShiftLeft, build.filled(kStringType, ir::Bit::One), bits_in(build, count)));
  const ir::ExpressionId part = build.binary(
      ExpressionKind::And,
      build.binary(ExpressionKind::ShiftRight, string, character_offset(scope, string, last, location)),
      mask);
  const ir::ExpressionId is_valid =
      build.binary(ExpressionKind::And, build.compare(ExpressionKind::GreaterEqual, first, build.integer(0)),
                   build.compare(ExpressionKind::LessEqual, first, last));
  return build.conditional(is_valid, part, build.integer(0, kStringType));
}

}  // namespace vsim::frontend::elaboration
