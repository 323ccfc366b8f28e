#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/declarations.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/rules.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

bool signed_or(const ast::DataType& syntax, bool by_default) {
  return syntax.signing == ast::Signing::Default ? by_default : syntax.signing == ast::Signing::Signed;
}

void require_packed(const Scope& scope, const DataType& type, ir::Location location) {
  if (type.is_real() || type.is_string() || type.is_unpacked() || type.is_dynamic() ||
      type.kind == DataType::Kind::Event) {
    scope.fail(location, "only integral types can be packed");
  }
}

void make_bit_addressable(const Scope& scope, DataType& type) {
  type.bounds = {static_cast<std::int32_t>(type.width - 1), 0};
  type.element = scope.types().scalar(type.is_two_state);
}

DataType define_struct(Scope& scope, const ast::DataType& syntax) {
  DataType type{.kind = DataType::Kind::Struct,
                .is_signed = signed_or(syntax, false),
                .is_two_state = true,
                .width = 0};
  for (const ast::StructMember& member : syntax.members) {
    const DataType* member_type = resolve_type(scope, *member.type);
    for (const ast::Declarator& declarator : member.names) {
      require_packed(scope, *add_unpacked_dimensions(scope, member_type, declarator.dimensions),
                     declarator.location);
      type.fields.push_back({declarator.name, member_type, 0});
    }
    type.is_two_state = type.is_two_state && member_type->is_two_state;
  }
  for (auto field = type.fields.rbegin(); field != type.fields.rend(); ++field) {
    if (syntax.kind == ast::TypeKind::Struct) {
      field->offset = static_cast<std::uint32_t>(type.width);
    } else if (field->type->width != type.fields.back().type->width) {
      scope.fail(syntax.location, "member '{}' of a packed union differs in width from the others",
                 field->name);
    }
    type.width = checked_width(scope, field->offset + field->type->width, syntax.location);
  }
  make_bit_addressable(scope, type);
  return type;
}

/// Resolves the enumerators one by one, since a value may name an earlier one.
const DataType* define_enum(Scope& scope, const ast::DataType& syntax) {
  const DataType* base = syntax.base != nullptr ? resolve_type(scope, *syntax.base)
                                                : scope.types().vector(ir::kIntegerType, true);
  require_packed(scope, *base, syntax.location);
  check_enum_base(scope, *base, syntax.location);
  DataType type = *base;
  type.kind = DataType::Kind::Enum;
  type.enumerators.clear();
  const ir::Logic one = ir::Logic::of(type.value_type().width, 1);
  std::vector<Symbol*> symbols;
  std::set<std::string> taken;
  ir::Logic next = ir::Logic::of(one.width, 0);
  for (const ast::Enumerator& enumerator : syntax.enumerators) {
    if (enumerator.value != nullptr) next = assigned_constant(scope, *enumerator.value, *base).value;
    bool is_written = enumerator.value != nullptr;
    if (is_written) check_enum_value(scope, *enumerator.value, *base);
    for (std::string& name : enumerator_names(scope, enumerator)) {
      if (!std::exchange(is_written, false) && !type.enumerators.empty())
        check_enum_successor(scope, type.enumerators.back().value, *base, enumerator);
      if (!taken.insert(next.to_binary()).second) {
        scope.fail(enumerator.location, "enumerator '{}' has the value of an earlier one", enumerator.name);
      }
      Symbol* symbol = find_visible(scope, scope.design().compilation.names.find(name));
      if (symbol != nullptr && symbol->enumeration == &syntax)
        give_value(*symbols.emplace_back(symbol), {next, base});
      type.enumerators.push_back({std::move(name), next});
      next = ir::logic::add(next, one);
    }
  }
  const DataType* defined = scope.types().add(std::move(type));
  for (Symbol* symbol : symbols) symbol->type = symbol->owner->unit.constants[symbol->id].type = defined;
  return defined;
}

const DataType* defined_type(Scope& scope, const ast::DataType& syntax) {
  if (const auto known = scope.defined_types.find(&syntax); known != scope.defined_types.end())
    return known->second;
  const DependencyLevel level(scope, syntax.location);
  const DataType* type = syntax.kind == ast::TypeKind::Enum ? define_enum(scope, syntax)
                                                            : scope.types().add(define_struct(scope, syntax));
  return scope.defined_types[&syntax] = type;
}

const DataType* type_by_name(Scope& scope, const ast::DataType& syntax) {
  Symbol* symbol = syntax.package ? &find_in_package(scope, syntax.package, syntax.name, syntax.location)
                                  : find_visible_at(scope, syntax.name, syntax.location);
  if (symbol == nullptr || symbol->kind != SymbolKind::Type)
    scope.fail(syntax.location, "'{}' is not a type", syntax.name);
  resolve(*symbol);
  return symbol->type;
}

/// The type before its packed dimensions.
const DataType* element_type(Scope& scope, const ast::DataType& syntax) {
  TypeTable& types = scope.types();
  const bool is_signed_bit = syntax.dimensions.empty() && signed_or(syntax, false);
  switch (syntax.kind) {
    case ast::TypeKind::Implicit:
    case ast::TypeKind::Logic:
    case ast::TypeKind::Reg: return types.scalar(false, is_signed_bit);
    case ast::TypeKind::Bit: return types.scalar(true, is_signed_bit);
    case ast::TypeKind::Byte: return types.vector({8, signed_or(syntax, true)}, true);
    case ast::TypeKind::ShortInt: return types.vector({16, signed_or(syntax, true)}, true);
    case ast::TypeKind::Int: return types.vector({32, signed_or(syntax, true)}, true);
    case ast::TypeKind::LongInt: return types.vector({64, signed_or(syntax, true)}, true);
    case ast::TypeKind::Integer: return types.vector({32, signed_or(syntax, true)});
    case ast::TypeKind::Time: return types.vector({64, signed_or(syntax, false)});
    case ast::TypeKind::Real: return types.real();
    case ast::TypeKind::Event: return types.event();
    case ast::TypeKind::Named: return type_by_name(scope, syntax);
    case ast::TypeKind::Enum:
    case ast::TypeKind::Struct:
    case ast::TypeKind::Union: return defined_type(scope, syntax);
    case ast::TypeKind::String: return types.string();
    default: scope.fail(syntax.location, "only a function can be 'void'");
  }
}

/// For `[]`, `[$]` or `[$:last]`.
const DataType* dynamic_type(Scope& scope, const DataType* element, const ast::Range& dimension) {
  const ir::Location location = dimension.left->location;
  scope.forbid_in_verilog(location, "a queue or dynamic array");
  if (element->is_unpacked() || element->kind == DataType::Kind::Event)
    scope.fail(location, "queues and dynamic arrays of arrays or events are not supported");
  if (dimension.left->kind == ast::ExpressionKind::Unsized)
    return scope.types().dynamic(DataType::Kind::Dynamic, element, 0);
  if (dimension.right == nullptr) return scope.types().dynamic(DataType::Kind::Queue, element, 0);
  const std::int64_t last = constant_integer(scope, *dimension.right);
  if (last < 0) scope.fail(dimension.right->location, "the bound of a queue cannot be negative");
  const bool is_in_reach = static_cast<std::uint64_t>(last) < kMaxDynamicWords;
  return scope.types().dynamic(DataType::Kind::Queue, element,
                               is_in_reach ? static_cast<std::uint32_t>(last + 1) : 0);
}

}  // namespace

std::uint32_t checked_width(const Scope& scope, std::uint64_t width, ir::Location location) {
  if (width > kMaxVectorBits) {
    scope.fail(location,
               fmt::format("a vector of {} bits is wider than the limit of {}", width, kMaxVectorBits));
  }
  return static_cast<std::uint32_t>(width);
}

const DataType* resolve_type(Scope& scope, const ast::DataType& syntax) {
  const DataType* type = element_type(scope, syntax);
  for (std::size_t i = syntax.dimensions.size(); i-- > 0;) {
    require_packed(scope, *type, syntax.location);
    ir::Bounds bounds = constant_bounds(scope, syntax.dimensions[i]);
    if (syntax.dimensions[i].right == nullptr) {
      scope.warn(syntax.location,
                 "a packed dimension needs two bounds; as in Icarus, [N] is taken as [N-1:0]");
      std::swap(bounds.left, bounds.right);
    }
    checked_width(scope, type->width * bounds.size(), syntax.dimensions[i].left->location);
    type = scope.types().packed(type, bounds, i == 0 && signed_or(syntax, false));
  }
  return type;
}

const DataType* add_unpacked_dimensions(Scope& scope, const DataType* element,
                                        ast::List<ast::Range> dimensions) {
  for (std::size_t i = dimensions.size(); i-- > 0;) {
    const ast::Expression& left = *dimensions[i].left;
    if (element->is_dynamic())
      scope.fail(left.location, "arrays of queues or dynamic arrays are not supported");
    if (left.kind == ast::ExpressionKind::Last || left.kind == ast::ExpressionKind::Unsized) {
      element = dynamic_type(scope, element, dimensions[i]);
      continue;
    }
    const ir::Bounds bounds = constant_bounds(scope, dimensions[i]);
    if (element->width / element->word().width > kMaxArrayWords / bounds.size()) {
      scope.fail(dimensions[i].left->location,
                 fmt::format("an array has more than the limit of {} words", kMaxArrayWords));
    }
    element = scope.types().unpacked(element, bounds);
  }
  return element;
}

const DataType* named_type(Scope& scope, const ast::Expression& expression) {
  if (const auto* reference = expression.try_as<ast::TypeReference>())
    return resolve_type(scope, *reference->type);
  Symbol* symbol = nullptr;
  if (const auto* identifier = expression.try_as<ast::Identifier>())
    symbol = find_visible_at(scope, identifier->name, identifier->location);
  if (const auto* member = expression.try_as<ast::PackageMember>()) {
    symbol = &find_in_package(scope, member->package, member->name, member->location);
  }
  if (symbol == nullptr || symbol->kind != SymbolKind::Type) return nullptr;
  resolve(*symbol);
  return symbol->type;
}

}  // namespace vsim::frontend::elaboration
