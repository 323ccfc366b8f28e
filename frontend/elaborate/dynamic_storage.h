// How a queue or dynamic array is stored, and the statements that reach its parts.
//
// The variable itself is a *state* of four 32-bit fields: size, head, mask and room. The elements lie in a
// huge hidden array, of which the run time keeps only the pages in use. A queue is a ring of `mask + 1` words
// that starts at `head`. An automatic variable or an argument exists once for each call, so its hidden array
// is cut into *rooms*, and a call takes a free one.
#pragma once

#include <string_view>
#include <vector>

#include "frontend/elaborate/hidden_functions.h"
#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {

/// A queue or dynamic array as one module knows it.
struct DynamicArray {
  const Symbol* symbol = nullptr;
  ir::ExpressionId state = ir::kNoExpression;
  ir::SignalId words = ir::kNoSignal;
  ir::SignalId free_rooms = ir::kNoSignal;  ///< None if there is only room 0.

  const DataType& type() const { return *symbol->type; }
  const DataType& element() const { return *type().element; }
  bool is_queue() const { return type().kind == DataType::Kind::Queue; }
  bool has_rooms() const { return free_rooms != ir::kNoSignal; }
  /// The most elements that fit, a power of two.
  std::uint32_t limit() const;
};

/// Gives a variable whose type is known its signals.
void add_dynamic_storage(Symbol& variable, bool is_automatic);

inline bool is_automatic(const Symbol& variable) {
  return variable.owner->module().signals[variable.id].is_automatic;
}

/// The storage of the variable that was found, seen through `state`.
DynamicArray dynamic_array(Scope& scope, const Found& found, ir::ExpressionId state);
/// For a variable of `scope`'s own module.
DynamicArray own_dynamic_array(const Symbol& variable);

/// A hidden array with as many words as `like` has room for.
ir::SignalId add_scratch_words(Scope& scope, const DynamicArray& like, ir::Location location);

/// Builds expressions and statements. All numbers are unsigned and of 32 bits.
class ArrayCode {
 public:
  using Id = ir::ExpressionId;
  using Step = ir::StatementId;
  using Steps = std::vector<Step>;

  static constexpr ir::Type kNumberType{32};

  ArrayCode(Scope& scope, ir::Location location)
      : scope_(scope), build_(scope.build()), location_(location) {}

  Id number(std::int64_t value) { return build_.integer(value, kNumberType); }
  Id plus(Id a, Id b) { return build_.binary(ir::ExpressionKind::Add, a, b); }
  Id plus(Id a, std::int64_t b) { return plus(a, number(b)); }
  Id minus(Id a, Id b) { return build_.binary(ir::ExpressionKind::Subtract, a, b); }
  Id below(Id a, Id b) { return build_.compare(ir::ExpressionKind::Less, a, b); }
  Id same(Id a, Id b) { return build_.compare(ir::ExpressionKind::Equal, a, b); }
  Id both(Id a, Id b) { return build_.binary(ir::ExpressionKind::And, a, b); }
  /// An index or a count as a number. A negative one becomes too large for any array.
  Id as_number(Id value);

  Id size(const DynamicArray& array) { return field(array, 0); }
  Id head(const DynamicArray& array) { return field(array, 1); }
  Id mask(const DynamicArray& array) { return field(array, 2); }
  Id room(const DynamicArray& array) { return field(array, 3); }

  /// Where word `offset` of the array's room lies.
  Id in_room(const DynamicArray& array, Id offset);
  Id position(const DynamicArray& array, Id index);
  /// The same, but x if there is no such element.
  Id checked_position(const DynamicArray& array, Id index);
  Id word(const DynamicArray& array, Id position);
  Id element(const DynamicArray& array, Id index) { return word(array, position(array, index)); }
  Id default_element(const DynamicArray& array);

  Step set(Id target, Id value) { return build_.assignment(target, value, location_); }
  Step advance(Id target, std::int64_t by = 1) { return set(target, plus(target, by)); }
  Step all(const Steps& steps) { return build_.sequence(steps, location_); }
  Step when(Id condition, const Steps& then, const Steps& otherwise = {});
  Step repeat_while(Id condition, const Steps& body);
  HiddenFunction new_function();
  /// Calls the function, which runs `body` and has no result to speak of.
  Step run(HiddenFunction& function, const Steps& body);

  /// On standard error.
  Step warn(std::string_view message) { return report("warning", message); }
  /// Ends the run with an error unless the condition holds.
  Step require(Id condition, std::string_view message);
  /// The same for a number of elements.
  Step require_fit(const DynamicArray& array, Id count);

  /// Puts a free room into the state.
  Step take_room(const DynamicArray& array);
  Step free_room(const DynamicArray& array, Id room);
  /// A static argument keeps its room until the next call brings another.
  Step keep_room(const DynamicArray& array);

 private:
  Id field(const DynamicArray& array, std::uint32_t place);
  Id link(const DynamicArray& array, Id room);
  Step report(std::string_view severity, std::string_view message);

  Scope& scope_;
  TreeBuilder& build_;
  ir::Location location_;
};

}  // namespace vsim::frontend::elaboration
