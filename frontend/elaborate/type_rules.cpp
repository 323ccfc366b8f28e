// The rules for enumerations, and the assignments that need a cast.
#include <fmt/core.h>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

/// Whether cutting the value to the type drops nothing but padding.
bool fits_in(const Constant& constant, const DataType& type) {
  if (constant.value.width <= type.width) return true;
  const ir::Logic cut = constant.value.resized(type.value_type().width, false);
  const auto comes_back = [&](bool is_signed) {
    return cut.resized(constant.value.width, is_signed) == constant.value;
  };
  return comes_back(type.is_signed) || (!constant.type->is_signed && comes_back(false)) ||
         (cut.top_bit() >= ir::Bit::Z && comes_back(true));
}

/// Icarus checks only a variable or an array of them, and no port of a module.
bool is_enum_variable(const Scope& scope, Operand target) {
  if (target.type->kind != DataType::Kind::Enum) return false;
  const Symbol* variable = scope.unit.signals[index(base_signal(scope.code(), target.id))];
  return variable != nullptr && &variable->type->word() == target.type &&
         (variable->port == nullptr || variable->owner->routine != nullptr);
}

/// Icarus sees an enumerator through a parameter, a constant condition, and whatever changes no bit.
bool may_hide_enumerator(Scope& scope, const ast::Expression& value) {
  using enum ast::ExpressionKind;
  if (value.kind == Conditional || value.kind == Cast || value.kind == Slice || value.kind == SystemCall)
    return true;
  const Symbol* symbol = look_up(scope, value).symbol;
  return symbol != nullptr && symbol->kind == SymbolKind::Parameter;
}

}  // namespace

void check_enum_base(const Scope& scope, const DataType& base, ir::Location location) {
  const bool is_vector = base.kind == DataType::Kind::Packed && base.element->kind == DataType::Kind::Scalar;
  if (!is_vector && base.kind != DataType::Kind::Scalar)
    scope.forbid(location, "the base of an enumeration must be an integer or a vector of one dimension");
}

void check_enum_value(Scope& scope, const ast::Expression& value, const DataType& base) {
  if (value.kind == ast::ExpressionKind::Pattern) return;
  const auto* number = value.try_as<ast::Number>();
  if (number != nullptr && number->is_sized && number->width != base.width)
    scope.forbid(value.location, fmt::format("this number has {} bit(s), but the enumeration has {}",
                                             number->width, base.width));
  const Constant constant = constant_value(scope, value);
  if (constant.type->is_real()) return;
  if (base.is_two_state && !constant.value.is_known())
    scope.forbid(value.location, "an enumeration with two states cannot have x or z in a value");
  if (!fits_in(constant, base)) scope.forbid(value.location, "this value does not fit the enumeration");
}

void check_enum_successor(const Scope& scope, const ir::Logic& previous, const DataType& base,
                          const ast::Enumerator& enumerator) {
  ir::Logic greatest = ir::Logic::filled(previous.width, ir::Bit::One);
  if (base.is_signed) greatest.set_bit(previous.width - 1, ir::Bit::Zero);
  if (previous.is_known() && previous != greatest) return;
  scope.forbid(
      enumerator.location,
      fmt::format("enumerator '{}' needs a value, since the one before it {}", enumerator.name.text(),
                  previous.is_known() ? "is the greatest that fits" : "has x or z"));
}

void check_implicit_cast(Scope& scope, const ast::Assignment& assignment, Operand target, const Term& value) {
  const ast::Expression& source = *assignment.value;
  if (is_string(value) && !target.type->is_string() && source.kind == ast::ExpressionKind::Identifier &&
      scope.code()[value.id].kind == ir::ExpressionKind::Signal)
    scope.forbid(source.location, "a string needs a cast to be assigned to a vector");
  const bool is_enum = value.declared != nullptr && value.declared->kind == DataType::Kind::Enum;
  if (!is_enum && !assignment.is_nonblocking && assignment.control == nullptr &&
      is_enum_variable(scope, target) && !may_hide_enumerator(scope, source))
    scope.forbid(source.location, "this value needs a cast to be assigned to an enumeration");
}

}  // namespace vsim::frontend::elaboration
