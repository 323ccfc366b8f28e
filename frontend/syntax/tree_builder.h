// Making nodes and lists in the arena.
#pragma once

#include <algorithm>
#include <type_traits>

#include "frontend/syntax/ast.h"
#include "frontend/syntax/breaches.h"
#include "frontend/syntax/input_limits.h"
#include "frontend/syntax/source_set.h"

namespace vsim::frontend {

/// A list that grows in the arena. It has no constructor, so that it can lie on the parser's stack.
template <typename T>
struct GrowingList {
  T* first;
  std::uint32_t count;
  std::uint32_t capacity;

  operator ast::List<T>() const { return {first, count}; }
};

/// The depth of the deepest node that a field of a node leads to.
struct DepthOf {
  template <typename... Fields>
  static std::uint32_t all(const Fields&... fields) {
    return std::max({0U, of(fields)...});
  }

  template <typename T>
  static std::uint32_t of(const T& field) {
    if constexpr (std::is_pointer_v<T>) {
      return field == nullptr ? 0 : of(*field);
    } else if constexpr (requires { field.depth; }) {
      return field.depth;
    } else {
      static_assert(!std::is_class_v<T> || std::is_same_v<T, Name> || std::is_same_v<T, std::string_view> ||
                    std::is_same_v<T, ast::DriveStrength> ||
                    std::is_same_v<T, std::optional<ast::BinaryOperator>>);
      return 0;
    }
  }
  template <typename T>
  static std::uint32_t of(const ast::List<T>& list) {
    std::uint32_t depth = 0;
    for (const T& element : list) depth = std::max(depth, of(element));
    return depth;
  }
  template <typename T>
  static std::uint32_t of(const GrowingList<T>& list) {
    return of(ast::List<T>(list));
  }
  static std::uint32_t of(const ast::Range& range) { return all(range.left, range.right); }
  static std::uint32_t of(const ast::Argument& argument) { return of(argument.value); }
  static std::uint32_t of(const ast::PatternElement& element) { return all(element.key, element.value); }
  static std::uint32_t of(const ast::Declarator& name) { return all(name.dimensions, name.initial); }
  static std::uint32_t of(const ast::Enumerator& name) { return all(name.suffixes, name.value); }
  static std::uint32_t of(const ast::StructMember& member) { return all(member.type, member.names); }
  static std::uint32_t of(const ast::EventTerm& term) { return all(term.value, term.guard); }
  static std::uint32_t of(const ast::CaseArm& arm) { return all(arm.labels, arm.body); }
  static std::uint32_t of(const ast::GenerateArm& arm) { return all(arm.labels, arm.body); }
  static std::uint32_t of(const ast::CheckArgument& argument) {
    return all(argument.value, argument.condition);
  }
  static std::uint32_t of(const ast::TimingControl& control) {
    return all(control.delay, control.events, control.repeat);
  }
  static std::uint32_t of(const ast::DataType& type) {
    return 1 + all(type.dimensions, type.base, type.enumerators, type.members);
  }
};

/// Makes nodes, and refuses a tree that gets too deep.
class TreeBuilder {
 public:
  TreeBuilder(Arena& arena, SourceSet& sources, Breaches& breaches)
      : arena_(arena), sources_(sources), breaches_(breaches) {}

  /// A node of type T from all its fields, in order.
  template <typename T, typename... Fields>
  T* make(ir::Location location, const Fields&... fields) {
    const std::uint32_t depth = DepthOf::all(fields...) + 1;
    if (depth > kMaxNesting) refuse_nesting(location);
    return arena_.make(T{{{T::kKind, static_cast<std::uint16_t>(depth), location}}, fields...});
  }

  template <typename T>
  GrowingList<T> append(GrowingList<T> list, const std::type_identity_t<T>& element) {
    if (list.count == list.capacity) {
      // Most lists of small things have a few elements, and most lists of large things have one.
      list.capacity = std::max(2 * list.capacity, sizeof(T[1]) <= sizeof(ast::Argument) ? 4U : 1U);
      T* room = arena_.allocate_array<T>(list.capacity);
      std::uninitialized_copy_n(list.first, list.count, room);
      list.first = room;
    }
    new (list.first + list.count++) T(element);
    return list;
  }

  template <typename T>
  GrowingList<T> list_of(const T& element) {
    return append(GrowingList<T>{}, element);
  }

  Arena& arena() { return arena_; }
  SourceSet& sources() { return sources_; }
  Breaches& breaches() { return breaches_; }
  [[noreturn]] void error(ir::Location location, std::string_view message) const {
    sources_.error(location, message);
  }
  /// "`what` are not supported".
  [[noreturn]] void refuse(ir::Location location, std::string_view what) const;
  [[noreturn]] void refuse_nesting(ir::Location location) const;

 private:
  Arena& arena_;
  SourceSet& sources_;
  Breaches& breaches_;
};

}  // namespace vsim::frontend
