#include "frontend/elaborate/expressions.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/dynamic_copies.h"
#include "frontend/elaborate/hidden_functions.h"
#include "frontend/elaborate/patterns.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

std::int64_t power_of_ten(int exponent) {
  std::int64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

Term bind_number(Scope& scope, const ast::Number& number) {
  ir::Logic value = ir::Logic::filled(number.width, ir::Bit::Zero);
  for (std::size_t i = 0; i < value.words.size(); ++i) value.words[i] = {number.value[i], number.unknown[i]};
  const bool fills = number.is_fill || (!number.is_sized && value.top_bit() >= ir::Bit::Z);
  if (!number.is_sized && !number.is_fill && !scope.is_for_checkpoint_1()) {
    const std::uint32_t width =
        has_strict_widths(scope) ? ir::kIntegerType.width : std::max(number.width, number.digit_bits);
    if (width != value.width) value = value.resized(width, fills);
  }
  const ir::Type type{value.width, number.is_signed};
  Term term = value_term(scope, scope.build().constant(std::move(value), type));
  term.is_unsized = !number.is_sized;
  if (fills) term.form = Term::Form::Fill;
  return term;
}

/// A time literal counts in the module's unit, rounded to its precision.
ir::ExpressionId lower_time(Scope& scope, const ast::Time& time) {
  const ir::Timescale scale = scope.module().timescale;
  const double steps = std::round(time.value * std::pow(10.0, time.exponent - scale.precision));
  return scope.build().real(steps / static_cast<double>(power_of_ten(scale.unit - scale.precision)));
}

ir::ExpressionId lower_string(Scope& scope, const ast::String& string) {
  const std::uint32_t width =
      checked_width(scope, 8 * std::max<std::uint64_t>(1, string.text.size()), string.location);
  return scope.build().constant(ir::Logic::of_text(string.text), {width}, true);
}

Term bind_unary(Scope& scope, const ast::Unary& unary) {
  using enum ast::UnaryOperator;
  TreeBuilder& build = scope.build();
  Term operand = bind(scope, *unary.operand);
  if (unary.op == Plus) return operand;
  if (unary.op == LogicalNot)
    return value_term(scope, build.invert(build.truth(emit(scope, operand, operand.type))));
  if (operand.type.is_real && unary.op != Minus)
    scope.fail(unary.location, "this operator cannot take a real operand");
  if (unary.op == Minus || unary.op == Not) {
    Term term{.form = Term::Form::Operator,
              .op = unary.op == Not ? ir::ExpressionKind::Not : ir::ExpressionKind::Negate,
              .type = operand.type};
    term.operands.push_back(std::move(operand));
    return term;
  }
  ir::ExpressionKind kind = ir::ExpressionKind::ReduceXor;
  if (unary.op == ReduceAnd || unary.op == ReduceNand) kind = ir::ExpressionKind::ReduceAnd;
  if (unary.op == ReduceOr || unary.op == ReduceNor) kind = ir::ExpressionKind::ReduceOr;
  const ir::ExpressionId result = build.node(kind, ir::kBitType, {emit(scope, operand, operand.type)});
  const bool is_inverted = unary.op == ReduceNand || unary.op == ReduceNor || unary.op == ReduceXnor;
  return value_term(scope, is_inverted ? build.invert(result) : result);
}

Term bind_binary(Scope& scope, const ast::Binary& binary) {
  Term left = bind(scope, *binary.left);
  return combine(scope, binary.op, std::move(left), bind(scope, *binary.right), binary.location);
}

Term bind_conditional(Scope& scope, const ast::Conditional& conditional) {
  Term term{.form = Term::Form::Operator,
            .op = ir::ExpressionKind::Conditional,
            .id = lower_condition(scope, *conditional.condition)};
  term.operands.push_back(bind(scope, *conditional.if_true));
  term.operands.push_back(bind(scope, *conditional.if_false));
  term.type = common_type(term.operands[0].type, term.operands[1].type);
  if (term.operands[0].declared == term.operands[1].declared) term.declared = term.operands[0].declared;
  if (is_string(term.operands[0]) || is_string(term.operands[1])) term.declared = scope.types().string();
  return term;
}

/// Values that are replicated by zero but hold calls, which must still be made.
using Unused = std::vector<ir::ExpressionId>;

/// `value`, evaluated after or before all of `unused`, which is emptied.
ir::ExpressionId with_unused(Scope& scope, ir::ExpressionId value, Unused& unused, bool value_first) {
  if (unused.empty()) return value;
  TreeBuilder& build = scope.build();
  unused.insert(value_first ? unused.begin() : unused.end(), value);
  const ir::ExpressionId all = build.concat(std::exchange(unused, {}));
  const std::uint32_t width = build.type(value).width;
  return build.node(ir::ExpressionKind::Slice, {width}, {all},
                    value_first ? build.type(all).width - width : 0);
}

std::optional<Term> bind_replication(Scope& scope, const ast::Replication& replication, Unused& unused);

/// It is stored as a zero byte, but has no characters.
bool is_empty_string_parameter(Scope& scope, const ast::Expression& part) {
  if (part.kind != ast::ExpressionKind::Identifier && part.kind != ast::ExpressionKind::PackageMember)
    return false;
  Symbol* symbol = look_up(scope, part).symbol;
  return is_string_parameter(symbol) && value_of(*symbol).value.truth() == ir::Bit::Zero &&
         !scope.is_for_checkpoint_1();
}

/// Nothing if there are no bits, which replication by zero brings about.
std::optional<Term> bind_parts(Scope& scope, ast::Expressions parts, ir::Location location, Unused& unused) {
  std::vector<ir::ExpressionId> ids;
  std::uint64_t width = 0;
  bool has_string = false;
  for (const ast::Expression* part : parts) {
    const auto* replication = part->try_as<ast::Replication>();
    const std::optional<Term> term =
        replication != nullptr ? bind_replication(scope, *replication, unused) : bind(scope, *part);
    if (!term) continue;
    // One is kept if all are empty, since a value needs some bits.
    if (is_empty_string_parameter(scope, *part) && (!ids.empty() || part != parts.back())) continue;
    if (term->type.is_real) scope.fail(part->location, "a real value cannot be concatenated");
    if (const auto* number = part->try_as<ast::Number>();
        number != nullptr && !number->is_sized && !number->is_fill)
      scope.forbid(part->location, "a number in a concatenation needs a size");
    width = checked_width(scope, width + term->type.width, location);
    has_string = has_string || is_string(*term);
    ids.push_back(with_unused(scope, emit(scope, *term, term->type), unused, false));
  }
  if (ids.empty()) return std::nullopt;
  ids.back() = with_unused(scope, ids.back(), unused, true);
  return has_string ? join_strings(scope, ids, location) : value_term(scope, scope.build().concat(ids));
}

std::optional<Term> bind_replication(Scope& scope, const ast::Replication& replication, Unused& unused) {
  const std::int64_t count = constant_integer(scope, *replication.count);
  if (count < 0) scope.fail(replication.count->location, "a replication count cannot be negative");
  std::optional<Term> once = bind_parts(scope, replication.parts, replication.location, unused);
  if (!once) scope.forbid(replication.location, "what is replicated must have some bits");
  if (count == 0 && once && has_calls(scope.code(), once->id)) unused.push_back(once->id);
  if (count == 0 || !once) return std::nullopt;
  if (count == 1) return once;
  const std::uint32_t copies = checked_width(scope, count, replication.location);
  const std::uint32_t width =
      checked_width(scope, std::uint64_t{copies} * once->type.width, replication.location);
  if (is_string(*once)) {
    const auto join = [&](ir::ExpressionId part) {
      return join_strings(scope, std::vector(copies, part), replication.location).id;
    };
    return value_term(scope, evaluate_once(scope, once->id, replication.location, join), once->declared);
  }
  return value_term(scope, scope.build().node(ir::ExpressionKind::Replicate, {width}, {once->id}, copies));
}

Term bind_concatenation(Scope& scope, const ast::Expression& expression) {
  const auto* list = expression.try_as<ast::Concatenation>();
  if (list != nullptr && list->parts.empty())
    scope.fail(list->location, "'{}' is a value only for a queue or dynamic array");
  Unused unused;
  std::optional<Term> term = list != nullptr
                                 ? bind_parts(scope, list->parts, list->location, unused)
                                 : bind_replication(scope, expression.as<ast::Replication>(), unused);
  if (!term) scope.fail(expression.location, "a replication by zero must stand beside other bits");
  return std::move(*term);
}

const ast::Expression& chosen_corner(const Scope& scope, const ast::MinTypMax& values) {
  const DelayCorner corner = scope.design().options.corner;
  return corner == DelayCorner::Min   ? *values.min
         : corner == DelayCorner::Max ? *values.max
                                      : *values.typical;
}

Term bind_cast(Scope& scope, const ast::Cast& cast) {
  const auto* reference = cast.target->try_as<ast::TypeReference>();
  if (reference != nullptr && reference->type->kind == ast::TypeKind::Implicit) {
    const bool is_signed = reference->type->signing == ast::Signing::Signed;
    return value_term(scope, scope.build().with_sign(lower_integral(scope, *cast.operand), is_signed));
  }
  if (const DataType* type = named_type(scope, *cast.target)) {
    if (is_dynamic_source(scope, *cast.operand))
      return value_term(scope, cast_dynamic_array(scope, *cast.operand, *type), type);
    return value_term(scope, lower_assigned(scope, *cast.operand, *type), type);
  }
  const std::int64_t size = constant_integer(scope, *cast.target);
  if (size <= 0) scope.fail(cast.location, "the size of a cast must be positive");
  const Term operand = bind(scope, *cast.operand);
  const DataType* sized =
      scope.types().vector({checked_width(scope, size, cast.location), operand.type.is_signed});
  return value_term(scope, emit_assigned(scope, operand, *sized));
}

Term bind_inside(Scope& scope, const ast::Inside& inside) {
  const Term subject = bind(scope, *inside.operand);
  const auto test = [&](const Term& value) { return lower_membership(scope, value, inside.set); };
  const ir::ExpressionId own = emit(scope, subject, subject.type);
  if (!has_calls(scope.code(), own)) return value_term(scope, test(subject));
  return value_term(scope, evaluate_once(scope, own, inside.location, [&](ir::ExpressionId value) {
                      return test(value_term(scope, value));
                    }));
}

}  // namespace

Term bind(Scope& scope, const ast::Expression& expression) {
  using enum ast::ExpressionKind;
  switch (expression.kind) {
    case Number: return bind_number(scope, expression.as<ast::Number>());
    case Real: return value_term(scope, scope.build().real(expression.as<ast::Real>().value));
    case Time: return value_term(scope, lower_time(scope, expression.as<ast::Time>()));
    case String: return value_term(scope, lower_string(scope, expression.as<ast::String>()));
    case Unary: return bind_unary(scope, expression.as<ast::Unary>());
    case Binary: return bind_binary(scope, expression.as<ast::Binary>());
    case Conditional: return bind_conditional(scope, expression.as<ast::Conditional>());
    case Concatenation:
    case Replication: return bind_concatenation(scope, expression);
    case MinTypMax: return bind(scope, chosen_corner(scope, expression.as<ast::MinTypMax>()));
    case Call: return bind_call(scope, expression.as<ast::Call>());
    case SystemCall: return bind_system_function(scope, expression.as<ast::SystemCall>());
    case Cast: return bind_cast(scope, expression.as<ast::Cast>());
    case Inside: return bind_inside(scope, expression.as<ast::Inside>());
    case Update: return value_term(scope, lower_update(scope, expression.as<ast::Update>()));
    case Pattern:
      scope.fail(expression.location, "an assignment pattern needs a target or a cast to give it a type");
    case Last:
      if (scope.last_index == ir::kNoExpression)
        scope.fail(expression.location,
                   "'$' can stand only in an index of a queue, or in the dimension that declares one");
      return value_term(scope, scope.last_index);
    case Unsized: scope.fail(expression.location, "only an unpacked dimension can be empty");
    case New: scope.fail(expression.location, "'new[]' is a value only for a dynamic array");
    case TypeReference: scope.fail(expression.location, "a type stands where a value is needed");
    default: return bind_reference(scope, look_up(scope, expression));
  }
}

bool has_strict_widths(const Scope& scope) {
  return scope.design().options.strict_widths && !scope.is_for_checkpoint_1();
}

ir::ExpressionId lower_value(Scope& scope, const ast::Expression& expression) {
  const Term term = bind(scope, expression);
  return emit(scope, term, term.type);
}

ir::ExpressionId lower_integral(Scope& scope, const ast::Expression& expression) {
  const ir::ExpressionId id = lower_value(scope, expression);
  return scope.build().type(id).is_real ? scope.build().convert(id, {64, true}) : id;
}

ir::ExpressionId lower_condition(Scope& scope, const ast::Expression& expression) {
  return scope.build().truth(lower_value(scope, expression));
}

ir::ExpressionId lower_membership(Scope& scope, const Term& subject, ast::List<ast::Range> set) {
  using enum ast::BinaryOperator;
  TreeBuilder& build = scope.build();
  std::vector<ir::ExpressionId> tests;
  for (const ast::Range& member : set) {
    const ir::Location location = member.left->location;
    const Term low = bind(scope, *member.left);
    if (member.right != nullptr) {
      const ir::ExpressionId above = combine(scope, GreaterEqual, subject, low, location).id;
      tests.push_back(
          build.binary(ir::ExpressionKind::And, above,
                       combine(scope, LessEqual, subject, bind(scope, *member.right), location).id));
      continue;
    }
    const ast::BinaryOperator equal = common_type(subject.type, low.type).is_real ? Equal : WildcardEqual;
    if (low.declared == nullptr || !low.declared->is_unpacked()) {
      tests.push_back(combine(scope, equal, subject, low, location).id);
      continue;
    }
    const ir::Type word = low.declared->word().value_type();
    const ir::ExpressionId words = emit(scope, low, low.type);
    for (std::uint32_t offset = 0; offset < low.type.width; offset += word.width) {
      const Term element =
          value_term(scope, build.with_sign(build.slice(words, offset, word.width), word.is_signed));
      tests.push_back(combine(scope, equal, subject, element, location).id);
    }
  }
  return build.truth(build.concat(tests));
}

ir::ExpressionId lower_assigned(Scope& scope, const ast::Expression& expression, const DataType& target) {
  if (target.is_dynamic())
    scope.fail(expression.location, "casts to a queue or dynamic array are not supported");
  if (is_pattern_for(expression, target)) return lower_pattern(scope, expression, target);
  return lower_assigned(scope, bind(scope, expression), target, expression.location);
}

ir::ExpressionId lower_assigned(Scope& scope, const Term& term, const DataType& target,
                                ir::Location location) {
  const bool is_array = term.declared != nullptr && term.declared->is_unpacked();
  if (target.is_unpacked() &&
      !(is_array && term.type.width == target.width && term.declared->word().width == target.word().width)) {
    scope.fail(location, "an unpacked array can only be assigned a pattern or an array of its own shape");
  }
  if (is_array && !target.is_unpacked()) scope.fail(location, "an unpacked array needs an index here");
  if (target.is_string()) return assigned_string(scope, term, location);
  return emit_assigned(scope, term, target);
}

ir::ExpressionId emit_assigned(Scope& scope, const Term& term, const DataType& target) {
  ir::Type context = term.type;
  if (!context.is_real && !target.is_real())
    context.width = std::max(context.width, target.value_type().width);
  return convert_to(scope, emit(scope, term, context), target);
}

ir::ExpressionId convert_to(Scope& scope, ir::ExpressionId value, const DataType& target) {
  const ir::ExpressionId converted = scope.build().convert(value, target.value_type());
  return target.is_two_state ? scope.build().two_state(converted) : converted;
}

ir::ExpressionId lower_delay(Scope& scope, const ast::Expression& expression) {
  TreeBuilder& build = scope.build();
  const ir::Timescale scale = scope.module().timescale;
  const auto times_ten_to = [&](ir::ExpressionId value, int exponent) {
    if (exponent <= 0) return value;
    const ir::ExpressionId factor =
        build.convert(build.integer(power_of_ten(exponent), ir::kTimeType), build.type(value));
    return build.binary(ir::ExpressionKind::Multiply, value, factor);
  };
  const ir::ExpressionId value = lower_value(scope, expression);
  // A real delay is rounded to the module's own precision first.
  const int rounded_to = build.type(value).is_real ? scale.precision : scale.unit;
  const ir::ExpressionId steps = build.convert(times_ten_to(value, scale.unit - rounded_to), ir::kTimeType);
  return times_ten_to(steps, rounded_to - scope.design().precision);
}

bool has_calls(const ir::Code& code, ir::ExpressionId id) {
  const ir::Expression& node = code[id];
  if (node.kind == ir::ExpressionKind::Call) return true;
  if (node.kind == ir::ExpressionKind::SystemCall &&
      !ir::describe(code.call_sites[node.attribute].call).is_pure)
    return true;
  const auto operands = code.operands(node);
  return std::any_of(operands.begin(), operands.end(),
                     [&](ir::ExpressionId operand) { return has_calls(code, operand); });
}

}  // namespace vsim::frontend::elaboration
