#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include "ir/code.h"

namespace vsim::frontend::elaboration {

/// Adds nodes to a store, folding constants and leaving out conversions that change nothing.
class TreeBuilder {
 public:
  using Id = ir::ExpressionId;

  explicit TreeBuilder(ir::Code& code) : code_(code) {}

  ir::Type type(Id id) const { return code_[id].type; }

  Id constant(ir::Logic value, ir::Type type, bool is_text = false);
  Id integer(std::int64_t value, ir::Type type = ir::kIntegerType);
  Id real(double value) { return constant(ir::Logic::of_real(value), ir::kRealType); }
  /// As if written as a string.
  Id text(std::string_view characters);
  Id filled(ir::Type type, ir::Bit bit) { return constant(ir::Logic::filled(type.width, bit), type); }

  Id node(ir::ExpressionKind kind, ir::Type type, std::span<const Id> operands, std::uint32_t attribute = 0);
  Id node(ir::ExpressionKind kind, ir::Type type, std::initializer_list<Id> operands,
          std::uint32_t attribute = 0) {
    return node(kind, type, std::span(operands), attribute);
  }
  /// A node of its own that shares the operands of `node`.
  Id copy_of(ir::Expression node);
  Id signal(ir::SignalId signal, ir::Type type) {
    return node(ir::ExpressionKind::Signal, type, {}, index(signal));
  }
  /// An operator whose result has the type of its first operand.
  Id binary(ir::ExpressionKind kind, Id a, Id b) { return node(kind, type(a), {a, b}); }
  /// An operator with a one-bit result.
  Id compare(ir::ExpressionKind kind, Id a, Id b);
  /// Narrows values of one type that are only compared with each other: `count == 5` need not take 32 bits.
  void drop_common_padding(std::span<Id> values);
  Id invert(Id a) { return node(ir::ExpressionKind::Not, type(a), {a}); }
  Id conditional(Id condition, Id when_true, Id when_false);
  /// One bit: whether the value is other than 0.
  Id truth(Id a);
  Id two_state(Id a);

  Id with_sign(Id a, bool is_signed);
  /// Cuts, or extends by the sign of `to`.
  Id resize(Id a, ir::Type to);
  /// Converts as an assignment does: extends by the value's own sign.
  Id convert(Id a, ir::Type to);
  /// Unsigned bits that lie inside `a`. Those of a target are a target.
  Id slice(Id a, std::uint32_t offset, std::uint32_t width);
  Id select(Id a, Id offset, std::uint32_t width);
  /// Most significant first.
  Id concat(std::span<const Id> parts);

  ir::StatementId statement(ir::Statement node, std::initializer_list<Id> operands = {},
                            std::initializer_list<ir::StatementId> children = {}) {
    return code_.add(node, std::span(operands), std::span(children));
  }
  ir::StatementId assignment(Id target, Id value, ir::Location location) {
    return statement({.kind = ir::StatementKind::Assign, .location = location}, {target, value});
  }
  /// An unnamed block, or the statement itself if there is just one.
  ir::StatementId sequence(std::span<const ir::StatementId> statements, ir::Location location);

 private:
  std::vector<Id> operands_of(Id a) const { return {code_.operands(a).begin(), code_.operands(a).end()}; }
  Id slice_parts(Id concatenation, std::uint32_t offset, std::uint32_t width);
  std::uint32_t narrowest_form(Id a, bool in_arithmetic) const;
  std::uint32_t zero_from(Id a) const;
  std::uint32_t significant_width(Id a, bool is_signed) const;
  Id narrow(Id a, std::uint32_t width);

  ir::Code& code_;
  /// Constants of one word, by value, unknown plane, width and flags.
  std::map<std::tuple<std::uint64_t, std::uint64_t, std::uint32_t, int>, Id> small_constants_;
};

}  // namespace vsim::frontend::elaboration
