#include "frontend/elaborate/dynamic_storage.h"

#include <fmt/core.h>

#include <array>
#include <bit>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

/// Room 0 is never handed out.
constexpr std::uint32_t kRooms = kMaxArrayWords / kMaxElementsInCall;
constexpr std::uint32_t kStandardError = 0x8000'0002;

ir::Signal dynamic_signal(ir::Type type, std::vector<ir::Bounds> dimensions, ir::Location location) {
  return {.kind = type.is_real ? ir::SignalKind::Real : ir::SignalKind::Reg,
          .is_dynamic = true,
          .type = type,
          .bits = {static_cast<std::int32_t>(type.width - 1), 0},
          .dimensions = std::move(dimensions),
          .location = location};
}

ir::Bounds bounds_for(std::uint32_t count) { return {0, static_cast<std::int32_t>(count - 1)}; }

void give_signal(Symbol& symbol, ir::Signal signal) {
  Scope& scope = *symbol.owner;
  const ir::Type type = signal.type;
  const ir::SignalId id = scope.add_signal(std::move(signal));
  symbol.id = index(id);
  symbol.node = scope.build().signal(id, type);
  scope.unit.signals[symbol.id] = &symbol;
}

/// It has a symbol, so that other instances can reach it and `@*` waits on it.
Symbol* add_companion(const Symbol& variable, ir::Signal signal) {
  Symbol& companion = variable.owner->add_unlisted(SymbolKind::Signal, variable.name, variable.location);
  companion.state = Symbol::State::Resolved;
  companion.type = variable.type;
  give_signal(companion, std::move(signal));
  return &companion;
}

std::uint32_t element_limit(const DataType& element, bool has_rooms) {
  const std::uint64_t most = std::bit_floor(kMaxDynamicWords / ir::word_count(element.value_type().width));
  return static_cast<std::uint32_t>(has_rooms ? std::min(most, kMaxElementsInCall) : most);
}

}  // namespace

std::uint32_t DynamicArray::limit() const { return element_limit(element(), has_rooms()); }

void add_dynamic_storage(Symbol& variable, bool is_automatic) {
  const DataType& element = *variable.type->element;
  ir::Signal state = dynamic_signal(variable.type->value_type(), {}, variable.location);
  state.is_two_state = true;
  state.is_automatic = is_automatic;
  give_signal(variable, std::move(state));

  const bool has_rooms =
      is_automatic || (variable.port != nullptr && variable.port->direction != ast::Direction::Output);
  ir::Signal words = dynamic_signal(element.value_type(), {bounds_for(element_limit(element, has_rooms))},
                                    variable.location);
  words.is_two_state = element.is_two_state;
  if (has_rooms) words.dimensions.insert(words.dimensions.begin(), bounds_for(kRooms));
  variable.words = add_companion(variable, std::move(words));
  if (Symbol* routine = variable.owner->routine)
    variable.owner->unit.dynamic_locals[routine].push_back(&variable);
  if (!has_rooms) return;
  ir::Signal links = dynamic_signal(ArrayCode::kNumberType, {bounds_for(kRooms + 1)}, variable.location);
  links.is_two_state = true;
  variable.free_rooms = add_companion(variable, std::move(links));
}

DynamicArray dynamic_array(Scope& scope, const Found& found, ir::ExpressionId state) {
  const auto reach = [&](Symbol* companion) {
    return companion != nullptr ? signal_id(scope, {companion, found.base, found.route}) : ir::kNoSignal;
  };
  return {found.symbol, state, reach(found.symbol->words), reach(found.symbol->free_rooms)};
}

DynamicArray own_dynamic_array(const Symbol& variable) {
  return {&variable, variable.node, ir::SignalId{variable.words->id},
          variable.free_rooms != nullptr ? ir::SignalId{variable.free_rooms->id} : ir::kNoSignal};
}

ir::SignalId add_scratch_words(Scope& scope, const DynamicArray& like, ir::Location location) {
  return scope.add_signal(dynamic_signal(like.element().value_type(), {bounds_for(like.limit())}, location));
}

ArrayCode::Id ArrayCode::as_number(Id value) {
  const ir::Type type = build_.type(value);
  if (type.width <= kNumberType.width) return build_.convert(value, kNumberType);
  const ir::Type wide{type.width};
  const auto saturate = [&](Id whole) {
    const Id fits = below(whole, build_.integer(std::int64_t{1} << kNumberType.width, wide));
    return build_.conditional(fits, build_.slice(whole, 0, kNumberType.width), number(-1));
  };
  return evaluate_once(scope_, build_.with_sign(value, false), location_, saturate);
}

ArrayCode::Id ArrayCode::field(const DynamicArray& array, std::uint32_t place) {
  return build_.slice(array.state, place * kNumberType.width, kNumberType.width);
}

ArrayCode::Id ArrayCode::in_room(const DynamicArray& array, Id offset) {
  if (!array.has_rooms()) return offset;
  return plus(
      build_.binary(ir::ExpressionKind::ShiftLeft, room(array), number(std::countr_zero(array.limit()))),
      offset);
}

ArrayCode::Id ArrayCode::position(const DynamicArray& array, Id index) {
  return in_room(array, array.is_queue() ? both(plus(head(array), index), mask(array)) : index);
}

ArrayCode::Id ArrayCode::checked_position(const DynamicArray& array, Id index) {
  const Id inside = position(array, index);
  return build_.conditional(below(index, size(array)), inside, build_.filled(kNumberType, ir::Bit::X));
}

ArrayCode::Id ArrayCode::word(const DynamicArray& array, Id position) {
  return build_.node(ir::ExpressionKind::ArrayWord, array.element().value_type(), {position},
                     index(array.words));
}

ArrayCode::Id ArrayCode::default_element(const DynamicArray& array) {
  const ir::Type type = array.element().value_type();
  return build_.constant(default_value(type, array.element().is_two_state), type);
}

ArrayCode::Step ArrayCode::when(Id condition, const Steps& then, const Steps& otherwise) {
  const ir::Statement node{.kind = ir::StatementKind::If, .location = location_};
  if (otherwise.empty()) return build_.statement(node, {condition}, {all(then)});
  return build_.statement(node, {condition}, {all(then), all(otherwise)});
}

ArrayCode::Step ArrayCode::repeat_while(Id condition, const Steps& body) {
  return build_.statement({.kind = ir::StatementKind::While, .location = location_}, {condition},
                          {all(body)});
}

HiddenFunction ArrayCode::new_function() {
  HiddenFunction function(scope_, location_);
  function.drop_name();
  return function;
}

ArrayCode::Step ArrayCode::run(HiddenFunction& function, const Steps& body) {
  return build_.statement({.kind = ir::StatementKind::Evaluate, .location = location_},
                          {function.call(body, number(0))});
}

ArrayCode::Step ArrayCode::report(std::string_view severity, std::string_view message) {
  const std::string place = scope_.design().sources.describe(location_);
  const std::array arguments{number(kStandardError), build_.text("%s"),
                             build_.text(fmt::format("{}: {}: {}", place, severity, message))};
  return add_system_task(scope_.unit.top(), ir::SystemCall::Fdisplay, arguments, location_);
}

ArrayCode::Step ArrayCode::require(Id condition, std::string_view message) {
  return when(
      condition, {},
      {report("error", message), add_system_task(scope_.unit.top(), ir::SystemCall::Stop, {}, location_)});
}

ArrayCode::Step ArrayCode::require_fit(const DynamicArray& array, Id count) {
  return require(below(count, number(std::int64_t{array.limit()} + 1)),
                 fmt::format("the size of '{}' must lie between 0 and the limit of {} elements",
                             array.symbol->name.text(), array.limit()));
}

// The free rooms form a list from link 0. A link counts the rooms that it skips, so all zeros list every
// room.
ArrayCode::Id ArrayCode::link(const DynamicArray& array, Id room) {
  return build_.node(ir::ExpressionKind::ArrayWord, kNumberType, {room}, index(array.free_rooms));
}

ArrayCode::Step ArrayCode::take_room(const DynamicArray& array) {
  const Id first = link(array, number(0));
  return all({set(room(array), plus(first, 1)),
              require(below(room(array), number(kRooms)),
                      fmt::format("'{}' is held by more than the limit of {} calls that have not returned",
                                  array.symbol->name.text(), kRooms - 1)),
              set(first, plus(room(array), link(array, room(array))))});
}

ArrayCode::Step ArrayCode::free_room(const DynamicArray& array, Id room) {
  const Id first = link(array, number(0));
  return all({set(link(array, room), minus(first, room)), set(first, plus(room, -1))});
}

ArrayCode::Step ArrayCode::keep_room(const DynamicArray& array) {
  const Id kept = link(array, number(kRooms));
  const Id is_replaced = both(build_.truth(kept), build_.invert(same(kept, room(array))));
  return all({when(is_replaced, {free_room(array, kept)}), set(kept, room(array))});
}

}  // namespace vsim::frontend::elaboration
