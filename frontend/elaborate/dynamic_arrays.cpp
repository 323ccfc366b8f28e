#include "frontend/elaborate/dynamic_arrays.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

/// One change to a queue, as the call of a hidden function.
class QueueChange : ArrayCode {
 public:
  QueueChange(Scope& scope, const DynamicArray& queue, ir::Location location)
      : ArrayCode(scope, location), function_(new_function()), queue_(queue) {}

  Step insert(Id index, Id value) {
    const Id at = function_.add_input(index);
    const Id element = function_.add_input(value);
    open();
    return run(function_, {insert_at(at, element)});
  }

  Step push(bool is_back, Id value) {
    const Id element = function_.add_input(value);
    open();
    const Id at = function_.add_variable(kNumberType);
    return run(function_, {set(at, is_back ? size(queue_) : number(0)), insert_at(at, element)});
  }

  Step erase(Id index) {
    const Id at = function_.add_input(index);
    open();
    return run(function_, {when(holds(at), {remove_at(at)}, {complain("has no such element to delete")})});
  }

  Id pop(bool is_back) {
    open();
    const Id at = function_.add_variable(kNumberType);
    const Id taken = function_.add_variable(queue_.element().value_type());
    return function_.call(
        {set(at, is_back ? plus(size(queue_), -1) : number(0)),
         when(holds(at), {set(taken, element(queue_, at)), remove_at(at)},
              {set(taken, default_element(queue_)), complain("is empty, so nothing is popped")})},
        taken);
  }

  /// The position of an element that is about to be written. The one past the last is appended.
  Id place_to_write(Id index) {
    const Id at = function_.add_input(index);
    open();
    const Step append = when(same(at, size(queue_)), {insert_at(at, default_element(queue_))},
                             {complain("has no such element to write")});
    return function_.call({when(holds(at), {}, {append})}, checked_position(queue_, at));
  }

 private:
  /// The state is read after the other arguments, which may change it.
  void open() { queue_.state = function_.add_inout(queue_.state); }
  Id holds(Id index) { return below(index, size(queue_)); }
  Step complain(std::string_view what) {
    return warn(fmt::format("queue '{}' {}", queue_.symbol->name.text(), what));
  }
  Step move_head(std::int64_t by) { return set(head(queue_), both(plus(head(queue_), by), mask(queue_))); }

  /// Doubles a ring that is full. The part that had wrapped moves up behind the rest.
  Step grow(Id counter) {
    const Id capacity = plus(mask(queue_), 1);
    const Step move =
        set(word(queue_, in_room(queue_, plus(capacity, counter))), word(queue_, in_room(queue_, counter)));
    return when(below(mask(queue_), size(queue_)),
                {require_fit(queue_, plus(size(queue_), 1)), set(counter, number(0)),
                 repeat_while(below(counter, head(queue_)), {move, advance(counter)}),
                 set(mask(queue_), plus(mask(queue_), capacity))});
  }

  Step insert_at(Id at, Id value) {
    const Id counter = function_.add_variable(kNumberType);
    const Step shift = repeat_while(
        below(at, counter),
        {set(element(queue_, counter), element(queue_, plus(counter, -1))), advance(counter, -1)});
    Step change =
        all({grow(counter), when(same(at, number(0)), {move_head(-1)}, {set(counter, size(queue_)), shift}),
             advance(size(queue_)), set(element(queue_, at), value)});
    if (const std::uint32_t most = queue_.type().most_elements; most != 0) {
      const Step drop_last =
          when(same(size(queue_), number(most)),
               {advance(size(queue_), -1), complain("is full and loses its last element")});
      change = when(below(at, number(most)), {drop_last, change}, {complain("is full, so nothing is added")});
    }
    return when(below(at, plus(size(queue_), 1)), {change}, {complain("has no such place to insert at")});
  }

  /// Changes `at`.
  Step remove_at(Id at) {
    const Step shift =
        repeat_while(holds(at), {set(element(queue_, at), element(queue_, plus(at, 1))), advance(at)});
    return all({advance(size(queue_), -1), when(same(at, number(0)), {move_head(1)}, {shift})});
  }

  HiddenFunction function_;
  DynamicArray queue_;
};

/// A call of a method, with the checks of its name and arguments.
class ArrayMethod {
 public:
  ArrayMethod(Scope& scope, const Found& found, ast::List<ast::Argument> arguments)
      : scope_(scope),
        array_(found_dynamic_array(scope, found)),
        method_(found.selectors.back()->as<ast::Member>()),
        arguments_(arguments),
        code_(scope, method_.location) {}

  bool gives_value() const { return name() == "size" || name() == "pop_front" || name() == "pop_back"; }

  Operand lower_function() {
    if (is("size", 0)) return {scope_.build().with_sign(code_.size(array_), true), scope_.types().count()};
    if (array_.is_queue() && (is("pop_front", 0) || is("pop_back", 0)))
      return {change().pop(name() == "pop_back"), &array_.element()};
    refuse(" in an expression");
  }

  ir::StatementId lower_task() {
    if (name() == "delete" && arguments_.empty()) return code_.set(code_.size(array_), code_.number(0));
    if (!array_.is_queue()) refuse(arguments_.empty() ? "" : " with arguments");
    if (is("delete", 1)) {
      const ir::ExpressionId at = index();
      return change().erase(at);
    }
    if (is("insert", 2)) {
      const ir::ExpressionId at = index();
      const ir::ExpressionId element = value();
      return change().insert(at, element);
    }
    if (!is("push_back", 1) && !is("push_front", 1)) refuse("");
    const ir::ExpressionId element = value();
    return change().push(name() == "push_back", element);
  }

 private:
  std::string_view name() const { return method_.name.text(); }

  bool is(std::string_view wanted, std::size_t count) const {
    return is_method_call(scope_, method_, arguments_, wanted, count);
  }

  [[noreturn]] void refuse(std::string_view where) const {
    scope_.fail(method_.location, fmt::format("the method '{}' of a {} is not supported{}", name(),
                                              array_.is_queue() ? "queue" : "dynamic array", where));
  }

  QueueChange change() { return {scope_, array_, method_.location}; }
  ir::ExpressionId index() { return code_.as_number(lower_integral(scope_, *arguments_.front().value)); }
  ir::ExpressionId value() { return lower_assigned(scope_, *arguments_.back().value, array_.element()); }

  Scope& scope_;
  DynamicArray array_;
  const ast::Member& method_;
  ast::List<ast::Argument> arguments_;
  ArrayCode code_;
};

const ast::Index& take_element_selector(Scope& scope, Found& found) {
  const auto* selector = found.selectors.empty() ? nullptr : found.selectors.back()->try_as<ast::Index>();
  if (selector == nullptr) {
    scope.fail(
        found.base->location,
        "'{}' needs an index here; a whole queue or dynamic array, or a slice of one, is supported only "
        "in a blocking assignment to another and as an argument of a task or function",
        found.symbol->name);
  }
  found.selectors.pop_back();
  return *selector;
}

ir::ExpressionId existing_element(Scope& scope, const DynamicArray& array, const ast::Index& selector) {
  ArrayCode code(scope, selector.location);
  const ir::ExpressionId at = code.as_number(lower_in_brackets(scope, array, *selector.index));
  if (!has_calls(scope.code(), at)) return code.word(array, code.checked_position(array, at));
  HiddenFunction function = code.new_function();
  const ir::ExpressionId formal = function.add_input(at);
  DynamicArray inside = array;
  inside.state = function.add_input(array.state);
  return code.word(array, function.call({}, code.checked_position(inside, formal)));
}

}  // namespace

bool is_dynamic_variable(const Found& found) {
  if (found.symbol == nullptr || found.symbol->kind != SymbolKind::Signal) return false;
  resolve(*found.symbol);
  return found.symbol->type->is_dynamic();
}

bool is_whole_dynamic_variable(const Found& found) {
  return found.selectors.empty() && is_dynamic_variable(found);
}

DynamicArray found_dynamic_array(Scope& scope, const Found& found) {
  return dynamic_array(scope, found, signal_node(scope, found));
}

bool writes_dynamic_element(const Scope& scope, ir::ExpressionId target) {
  const ir::Code& code = scope.code();
  if (code[target].kind != ir::ExpressionKind::Concat)
    return scope.module()[base_signal(code, target)].is_dynamic;
  return std::ranges::any_of(code.operands(target),
                             [&](ir::ExpressionId part) { return writes_dynamic_element(scope, part); });
}

void refuse_moving_elements(const Scope& scope, ir::ExpressionId target, ir::ExpressionId value,
                            ir::Location location) {
  if (!writes_dynamic_element(scope, target)) return;
  const ir::Module& module = scope.module();
  const auto accesses = [&](const ir::AccessRoots& roots) {
    return ir::find_accesses(module.code, module.subroutines, roots);
  };
  const ir::Accesses effects = accesses({.values = {&value, 1}, .follow_calls = true});
  const auto is_unseen = [&](ir::SubroutineId id) { return module[id].body == ir::kNoStatement; };
  for (const ir::SignalId words : accesses({.targets = {&target, 1}}).writes) {
    const Symbol* array = scope.unit.signals[index(words)];
    if (!module[words].is_dynamic || array->type->kind != DataType::Kind::Queue) continue;
    const auto is_own = [&](ir::SignalId id) {
      const Symbol* written = scope.unit.signals[index(id)];
      return written != nullptr && (written == array || written->words == array);
    };
    if (std::ranges::any_of(effects.writes, is_own) || std::ranges::any_of(effects.calls, is_unseen))
      scope.fail(
          location,
          "a call that may change queue '{}' is not supported in an operator assignment to its element",
          array->name);
  }
}

ir::ExpressionId lower_in_brackets(Scope& scope, const DynamicArray& array, const ast::Expression& index) {
  ArrayCode code(scope, index.location);
  const ir::ExpressionId last =
      array.is_queue() ? scope.build().with_sign(code.plus(code.size(array), -1), true) : ir::kNoExpression;
  const ir::ExpressionId outer = std::exchange(scope.last_index, last);
  const ir::ExpressionId value = lower_integral(scope, index);
  scope.last_index = outer;
  return value;
}

ir::ExpressionId dynamic_size(Scope& scope, const ast::Expression& array) {
  const Found found = look_up(scope, array);
  if (!is_whole_dynamic_variable(found))
    scope.fail(array.location, "the type of a queue or dynamic array has no size; name a variable");
  return scope.build().with_sign(ArrayCode(scope, array.location).size(found_dynamic_array(scope, found)),
                                 true);
}

Operand dynamic_value(Scope& scope, Found& found) {
  if (!found.selectors.empty() && found.selectors.back()->kind == ast::ExpressionKind::Member) {
    const Operand result = lower_dynamic_function(scope, found, {});
    found.selectors.pop_back();
    return result;
  }
  const DynamicArray array = found_dynamic_array(scope, found);
  const ir::ExpressionId element = existing_element(scope, array, take_element_selector(scope, found));
  return {array.element().is_two_state ? scope.build().two_state(element) : element, &array.element()};
}

Operand dynamic_target(Scope& scope, Found& found) {
  const DynamicArray array = found_dynamic_array(scope, found);
  const ast::Index& selector = take_element_selector(scope, found);
  const bool is_character = array.element().is_string() && !found.selectors.empty();
  if (!array.is_queue() || is_character) return {existing_element(scope, array, selector), &array.element()};
  ArrayCode code(scope, selector.location);
  const ir::ExpressionId at = code.as_number(lower_in_brackets(scope, array, *selector.index));
  return {code.word(array, QueueChange(scope, array, selector.location).place_to_write(at)),
          &array.element()};
}

Operand lower_dynamic_function(Scope& scope, const Found& found, ast::List<ast::Argument> arguments) {
  return ArrayMethod(scope, found, arguments).lower_function();
}

ir::StatementId lower_dynamic_task(Scope& scope, const Found& found, ast::List<ast::Argument> arguments) {
  ArrayMethod method(scope, found, arguments);
  if (!method.gives_value()) return method.lower_task();
  const ir::ExpressionId value = method.lower_function().id;
  if (!has_calls(scope.code(), value)) return scope.build().sequence({}, found.base->location);
  return scope.build().statement({.kind = ir::StatementKind::Evaluate, .location = found.base->location},
                                 {value});
}

}  // namespace vsim::frontend::elaboration
