#include "frontend/elaborate/strings.h"

#include <fmt/core.h>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

using ir::ExpressionKind;

constexpr ir::Type kStringType{8 * kMaxStringLength};

ir::ExpressionId bits_in(TreeBuilder& build, ir::ExpressionId characters) {
  return build.binary(ExpressionKind::ShiftLeft, characters, build.integer(3));
}

/// The logarithm of the next number up is the count of significant bits.
ir::ExpressionId length_of(Scope& scope, ir::ExpressionId string, ir::Location location) {
  TreeBuilder& build = scope.build();
  const ir::Type wider{kStringType.width + 1};
  const ir::ExpressionId next =
      build.binary(ExpressionKind::Add, build.resize(string, wider), build.integer(1, wider));
  const ir::ExpressionId bits = add_system_function(scope, ir::SystemCall::Clog2, {next}, location);
  return build.binary(ExpressionKind::ShiftRight, build.binary(ExpressionKind::Add, bits, build.integer(7)),
                      build.integer(3));
}

/// Of the character at `position`, in bits from the low end.
ir::ExpressionId character_offset(Scope& scope, ir::ExpressionId string, ir::ExpressionId position,
                                  ir::Location location) {
  TreeBuilder& build = scope.build();
  const ir::ExpressionId last =
      build.binary(ExpressionKind::Subtract, length_of(scope, string, location), build.integer(1));
  return bits_in(build, build.binary(ExpressionKind::Subtract, last, position));
}

ir::ExpressionId lower_position(Scope& scope, const ast::Expression& position) {
  return lower_assigned(scope, position, *scope.types().vector(ir::kIntegerType, true));
}

void require_no_calls(Scope& scope, ir::ExpressionId id, ir::Location location) {
  if (has_calls(scope.code(), id))
    scope.fail(location, "assign this string or position to a variable first: it holds a call");
}

/// Empty unless `first` and `last` both lie inside.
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

}  // namespace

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
  const ir::Logic text = ir::Logic::of_text(format);
  arguments[0] = scope.build().constant(text, {text.width}, true);
  return value_term(scope, add_system_function(scope, ir::SystemCall::Sformatf, arguments, location),
                    scope.types().string());
}

Term left_aligned(Scope& scope, const Term& string, ir::Location location) {
  TreeBuilder& build = scope.build();
  const auto align = [&](ir::ExpressionId value) {
    const ir::ExpressionId spare = build.binary(ExpressionKind::Subtract, build.integer(kMaxStringLength),
                                                length_of(scope, value, location));
    return build.binary(ExpressionKind::ShiftLeft, value, bits_in(build, spare));
  };
  return value_term(scope,
                    evaluate_once(scope, to_string_value(scope, emit(scope, string, string.type), location),
                                  location, align));
}

Operand select_character(Scope& scope, Operand string, const ast::Expression& position) {
  require_no_calls(scope, string.id, position.location);
  const ir::ExpressionId offset =
      character_offset(scope, string.id, lower_position(scope, position), position.location);
  return {scope.build().with_sign(scope.build().select(string.id, offset, 8), true),
          scope.types().character()};
}

Operand lower_string_method(Scope& scope, Operand string, const ast::Member& method,
                            ast::List<ast::Argument> arguments) {
  const std::string_view name = method.name.text();
  const auto takes = [&](std::size_t count) {
    return arguments.size() == count &&
           (count == 0 || (arguments.front().value != nullptr && arguments.back().value != nullptr));
  };
  if (name == "len" && takes(0)) return {length_of(scope, string.id, method.location), scope.types().count()};
  if (name == "getc" && takes(1)) {
    const Operand character = select_character(scope, string, *arguments[0].value);
    return {scope.build().two_state(character.id), character.type};
  }
  if (name != "substr" || !takes(2))
    scope.fail(method.location, "this use of the string method '{}' is not supported", method.name);
  const ir::ExpressionId first = lower_position(scope, *arguments[0].value);
  const ir::ExpressionId last = lower_position(scope, *arguments[1].value);
  for (const ir::ExpressionId id : {string.id, first, last}) require_no_calls(scope, id, method.location);
  return {substring(scope, string.id, first, last, method.location), string.type};
}

}  // namespace vsim::frontend::elaboration
