#include "frontend/elaborate/dynamic_copies.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/dynamic_arrays.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

/// A part of what is copied: one element, or those of another array.
struct CopiedPart {
  ir::ExpressionId element = ir::kNoExpression;
  DynamicArray array;
  ir::ExpressionId first = ir::kNoExpression;  ///< Of a slice, as integers.
  ir::ExpressionId last = ir::kNoExpression;
  bool is_left_by_call = false;  ///< A result or an output.

  bool is_array() const { return array.symbol != nullptr; }
  /// An automatic one keeps its room until it has been copied.
  bool is_freed() const { return is_left_by_call && is_automatic(*array.symbol); }
};

/// What an expression calls, or else what it names.
Found look_up_source(Scope& scope, const ast::Expression& expression) {
  const auto* call = expression.try_as<ast::Call>();
  return call != nullptr ? look_up_callee(scope, *call->callee) : look_up(scope, expression);
}

Symbol* dynamic_result(const Found& callee) {
  const bool is_routine = callee.symbol != nullptr && callee.symbol->kind == SymbolKind::Subroutine;
  Symbol* result = is_routine ? result_of(*callee.symbol) : nullptr;
  return result != nullptr && result->type->is_dynamic() ? result : nullptr;
}

/// For an expression that `is_dynamic_source`.
CopiedPart lower_dynamic_source(Scope& scope, const ast::Expression& source) {
  const Found found = look_up_source(scope, source);
  if (Symbol* result = dynamic_result(found)) {
    const auto* call = source.try_as<ast::Call>();
    const ir::ExpressionId state =
        lower_function_call(scope, found, call != nullptr ? call->arguments : ast::List<ast::Argument>());
    return {.array = dynamic_array(scope, {result, found.base, found.route}, state), .is_left_by_call = true};
  }
  CopiedPart part{.array = found_dynamic_array(scope, found)};
  if (found.selectors.empty()) return part;
  const auto& slice = source.as<ast::Slice>();
  if (slice.slice != ast::SliceKind::Range)
    scope.fail(slice.location, "'+:' and '-:' on a queue or dynamic array are not supported");
  part.first = scope.build().convert(lower_in_brackets(scope, part.array, *slice.left), ir::kIntegerType);
  part.last = scope.build().convert(lower_in_brackets(scope, part.array, *slice.right), ir::kIntegerType);
  return part;
}

void require_equivalent(const Scope& scope, const DataType& a, const DataType& b, ir::Location location) {
  const auto is_unique = [](const DataType& type) { return type.has_methods() || type.is_real(); };
  const bool is_equivalent = is_unique(a) || is_unique(b)
                                 ? &a == &b
                                 : a.value_type() == b.value_type() && a.is_two_state == b.is_two_state;
  if (!is_equivalent) scope.fail(location, "the elements of these two arrays differ in type");
}

/// Gives an array new contents, in the call of a hidden function.
class ArrayCopy : ArrayCode {
 public:
  ArrayCopy(Scope& scope, const DynamicArray& target, ir::Location location)
      : ArrayCode(scope, location), scope_(scope), location_(location), target_(target) {}

  void add(const CopiedPart& part, ir::Location location) {
    require_equivalent(scope_, part.array.element(), target_.element(), location);
    parts_.push_back(part);
  }

  void add(const ast::Expression& source) {
    if (const auto* made = source.try_as<ast::New>()) return add_new(*made);
    if (!add_list(source) && !add_array(source)) {
      scope_.fail(source.location,
                  "a queue or dynamic array takes only 'new[]', a pattern, a concatenation or another array; "
                  "other values are not supported");
    }
  }

  Step assign() {
    HiddenFunction function = new_function();
    add_inputs(function);
    target_.state = function.add_inout(target_.state);
    return run(function, {copy(function)});
  }

  Id pass() {
    HiddenFunction function = new_function();
    add_inputs(function);
    target_.state = function.add_variable(target_.type().value_type());
    return function.call({take_room(target_), copy(function)}, target_.state);
  }

 private:
  Id lower_element(const ast::Expression& value) { return lower_assigned(scope_, value, target_.element()); }

  /// As in Icarus, `new[n](value)` gives that value to each element.
  void add_new(const ast::New& made) {
    if (target_.is_queue()) scope_.fail(made.location, "'new[]' makes a dynamic array, not a queue");
    const Term size = bind(scope_, *made.size);
    if (is_string(size)) scope_.fail(made.size->location, "the size in 'new[]' cannot be a string");
    const Id own = emit(scope_, size, size.type);
    count_ = scope_.build().two_state(
        as_number(size.type.is_real ? scope_.build().convert(own, {64, true}) : own));
    fill_ = default_element(target_);
    if (made.source == nullptr) return;
    const auto* pattern = made.source->try_as<ast::Pattern>();
    if (pattern != nullptr && pattern->elements.size() == 1 && pattern->elements[0].is_default) {
      fill_ = lower_element(*pattern->elements[0].value);
    } else if (!add_list(*made.source) && !add_array(*made.source)) {
      fill_ = lower_element(*made.source);
    }
  }

  bool add_list(const ast::Expression& source) {
    if (const auto* pattern = source.try_as<ast::Pattern>()) {
      add_pattern(*pattern);
      return true;
    }
    const auto* list = source.try_as<ast::Concatenation>();
    if (list == nullptr) return false;
    for (const ast::Expression* part : list->parts) {
      if (!add_array(*part)) parts_.push_back({lower_element(*part)});
    }
    // The later call would overwrite what a static function has returned.
    const auto is_static_result = [](const CopiedPart& part) {
      return part.is_left_by_call && !part.is_freed();
    };
    if (std::ranges::count_if(parts_, &CopiedPart::is_left_by_call) > 1 &&
        std::ranges::any_of(parts_, is_static_result))
      scope_.fail(source.location,
                  "joining the arrays that several static functions return is not supported");
    return true;
  }

  void add_pattern(const ast::Pattern& pattern) {
    const std::int64_t rounds = pattern.count != nullptr ? constant_integer(scope_, *pattern.count) : 1;
    if (rounds < 0 || static_cast<std::uint64_t>(rounds) >
                          kMaxListedElements / std::max<std::size_t>(1, pattern.elements.size())) {
      scope_.fail(
          pattern.location,
          fmt::format("this pattern must have between 0 and the limit of {} elements", kMaxListedElements));
    }
    for (std::int64_t round = 0; round < rounds; ++round) {
      for (const ast::PatternElement& element : pattern.elements) {
        if (element.key != nullptr || element.is_default)
          scope_.fail(pattern.location, "keys in a pattern for a queue or dynamic array are not supported");
        parts_.push_back({lower_element(*element.value)});
      }
    }
  }

  bool add_array(const ast::Expression& source) {
    if (is_dynamic_source(scope_, source)) {
      add(lower_dynamic_source(scope_, source), source.location);
      return true;
    }
    if (look_up(scope_, source).symbol == nullptr) return false;
    const DataType& type = *type_of(scope_, source);
    if (!type.is_unpacked()) return false;
    if (type.element->is_unpacked()) scope_.fail(source.location, "this array has too many dimensions");
    require_equivalent(scope_, *type.element, target_.element(), source.location);
    const Id words = lower_value(scope_, source);
    if (has_calls(scope_.code(), words))
      scope_.fail(source.location, "assign this array to a variable first: it holds a call");
    const ir::Type word = type.element->value_type();
    for (auto place = static_cast<std::uint32_t>(type.bounds.size()); place-- > 0;)
      parts_.push_back({scope_.build().with_sign(word_of(words, place, word.width), word.is_signed)});
    return true;
  }

  /// Counted from the right. A slice would look at each word of a concatenation.
  Id word_of(Id words, std::uint32_t place, std::uint32_t width) {
    const auto parts = scope_.code().operands(words);
    const bool is_listed = scope_.code()[words].kind == ir::ExpressionKind::Concat &&
                           scope_.code()[parts[0]].kind == ir::ExpressionKind::ArrayWord &&
                           parts.size() * width == scope_.build().type(words).width;
    return is_listed ? parts[parts.size() - 1 - place] : scope_.build().slice(words, place * width, width);
  }

  /// The states of variables are read last, since a call among the other inputs may change them.
  void add_inputs(HiddenFunction& function) {
    const auto take = [&](Id& value) {
      if (value != ir::kNoExpression && scope_.code().constant(value) == nullptr)
        value = function.add_input(value);
    };
    take(count_);
    take(fill_);
    for (CopiedPart& part : parts_) {
      for (Id* value : {&part.element, &part.first, &part.last}) take(*value);
    }
    for (CopiedPart& part : parts_) {
      if (part.is_left_by_call) take(part.array.state);
    }
    for (CopiedPart& part : parts_) {
      if (!part.is_array() || part.is_left_by_call) continue;
      // Whatever waits on the inputs of this call must also wake when an element changes.
      function.add_input(word(part.array, head(part.array)));
      take(part.array.state);
    }
  }

  /// Sets the indices from `begin` to before `end` that a part covers. A slice is cut to the array.
  Step measure(const CopiedPart& part, Id begin, Id end) {
    if (part.first == ir::kNoExpression) return all({set(begin, number(0)), set(end, size(part.array))});
    TreeBuilder& build = scope_.build();
    const Id first = build.conditional(below(part.first, build.integer(0)), build.integer(0), part.first);
    const Id stop = build.conditional(below(as_number(part.last), size(part.array)),
                                      plus(as_number(part.last), 1), size(part.array));
    const Id has_elements = both(build.compare(ir::ExpressionKind::LessEqual, first, part.last),
                                 below(as_number(first), size(part.array)));
    return when(has_elements, {set(begin, as_number(first)), set(end, stop)},
                {set(begin, number(0)), set(end, number(0))});
  }

  Step count_elements(Id count, Id begin, Id end) {
    if (count_ != ir::kNoExpression) return set(count, count_);
    Steps steps{
        set(count, number(std::ssize(parts_) - std::ranges::count_if(parts_, &CopiedPart::is_array)))};
    for (const CopiedPart& part : parts_) {
      if (part.is_array())
        steps.insert(steps.end(), {measure(part, begin, end), set(count, plus(count, minus(end, begin)))});
    }
    if (const std::uint32_t most = target_.type().most_elements; most != 0) {
      const std::string message =
          fmt::format("queue '{}' keeps only the first {} elements", target_.symbol->name.text(), most);
      steps.push_back(when(below(number(most), count), {set(count, number(most)), warn(message)}));
    }
    return all(steps);
  }

  Step copy(HiddenFunction& function) {
    const Id count = function.add_variable(kNumberType);
    const Id done = function.add_variable(kNumberType);
    const Id begin = function.add_variable(kNumberType);
    const Id end = function.add_variable(kNumberType);
    Steps steps{count_elements(count, begin, end), require_fit(target_, count), set(done, number(0))};

    // A target that is among its own sources is put together elsewhere first.
    const bool overlaps = std::ranges::any_of(
        parts_, [&](const CopiedPart& part) { return part.array.symbol == target_.symbol; });
    const Id own_word = word(target_, in_room(target_, done));
    const Id next_word =
        overlaps
            ? word({target_.symbol, target_.state, add_scratch_words(scope_.unit.top(), target_, location_)},
                   done)
            : own_word;
    const Id has_space = below(done, count);
    for (const CopiedPart& part : parts_) {
      if (!part.is_array()) {
        steps.push_back(when(has_space, {set(next_word, part.element), advance(done)}));
        continue;
      }
      steps.push_back(measure(part, begin, end));
      steps.push_back(
          repeat_while(both(has_space, below(begin, end)),
                       {set(next_word, element(part.array, begin)), advance(done), advance(begin)}));
      if (part.is_freed()) steps.push_back(free_room(part.array, room(part.array)));
    }
    if (fill_ != ir::kNoExpression)
      steps.push_back(repeat_while(has_space, {set(next_word, fill_), advance(done)}));
    if (overlaps)
      steps.insert(steps.end(), {set(done, number(0)),
                                 repeat_while(has_space, {set(own_word, next_word), advance(done)})});

    const Id ring = mask(target_);
    steps.insert(steps.end(),
                 {set(size(target_), count), set(head(target_), number(0)), set(ring, number(0)),
                  repeat_while(below(plus(ring, 1), count), {set(ring, plus(plus(ring, ring), 1))})});
    return all(steps);
  }

  Scope& scope_;
  ir::Location location_;
  DynamicArray target_;
  std::vector<CopiedPart> parts_;
  Id count_ = ir::kNoExpression;  ///< Of `new[]`, which cuts the parts short or follows them with `fill_`.
  Id fill_ = ir::kNoExpression;
};

}  // namespace

ir::StatementId assign_dynamic_array(Scope& scope, const DynamicArray& target, const ast::Expression* source,
                                     ir::Location location) {
  ArrayCopy copy(scope, target, location);
  if (source != nullptr) copy.add(*source);
  return copy.assign();
}

ir::ExpressionId pass_dynamic_array(Scope& scope, const Found& formal, const ast::Expression& actual) {
  ArrayCopy copy(scope, dynamic_array(scope, formal, ir::kNoExpression), actual.location);
  copy.add(actual);
  return copy.pass();
}

ir::StatementId receive_dynamic_array(Scope& scope, const Found& formal, ir::ExpressionId state,
                                      const ast::Expression& actual) {
  const Found target = look_up(scope, actual);
  if (!is_whole_dynamic_variable(target))
    scope.fail(actual.location, "output '{}' must go to a whole queue or dynamic array", formal.symbol->name);
  ArrayCopy copy(scope, found_dynamic_array(scope, target), actual.location);
  const CopiedPart output{.array = dynamic_array(scope, formal, state), .is_left_by_call = true};
  copy.add(output, actual.location);
  if (!output.is_freed()) return copy.assign();
  // Threads that return from one call site together share `state`, and must not free a room twice.
  ArrayCode code(scope, actual.location);
  const ir::ExpressionId room = code.room(output.array);
  return code.when(scope.build().truth(room), {copy.assign(), code.set(room, code.number(0))});
}

bool is_dynamic_source(Scope& scope, const ast::Expression& expression) {
  const Found found = look_up_source(scope, expression);
  if (dynamic_result(found) != nullptr) return true;
  const bool is_sliced = found.selectors.size() == 1 && expression.kind == ast::ExpressionKind::Slice;
  return expression.kind != ast::ExpressionKind::Call && (found.selectors.empty() || is_sliced) &&
         is_dynamic_variable(found);
}

ir::ExpressionId cast_dynamic_array(Scope& scope, const ast::Expression& source, const DataType& target) {
  TreeBuilder& build = scope.build();
  CopiedPart part = lower_dynamic_source(scope, source);
  const DataType& element = part.array.element();
  const auto is_packed = [](const DataType& type) {
    return !type.is_real() && !type.is_string() && !type.is_unpacked() && !type.is_dynamic();
  };
  if (!is_packed(element) || !is_packed(target) || target.width % element.width != 0 ||
      part.first != ir::kNoExpression)
    scope.fail(
        source.location,
        "a queue or dynamic array can be cast only as a whole, to a vector that its packed elements fill");
  ArrayCode code(scope, source.location);
  HiddenFunction function = code.new_function();
  if (!part.is_left_by_call) function.add_input(code.word(part.array, code.head(part.array)));
  part.array.state = function.add_input(part.array.state);
  const ir::ExpressionId bits = function.add_variable(target.value_type());
  const ir::ExpressionId left = function.add_variable(ArrayCode::kNumberType);
  const std::uint32_t width = element.value_type().width;
  const std::uint32_t count = target.value_type().width / width;
  const ir::ExpressionId place =
      build.select(bits, build.binary(ir::ExpressionKind::Multiply, left, code.number(width)), width);
  ArrayCode::Steps steps{
      code.require(
          code.same(code.size(part.array), code.number(count)),
          fmt::format("'{}' must have {} elements for this cast", part.array.symbol->name.text(), count)),
      code.set(left, code.number(count)),
      code.repeat_while(
          build.truth(left),
          {code.advance(left, -1),
           code.set(place, code.element(part.array, code.minus(code.number(count - 1), left)))})};
  if (part.is_freed()) steps.push_back(code.free_room(part.array, code.room(part.array)));
  return convert_to(scope, function.call(steps, bits), target);
}

}  // namespace vsim::frontend::elaboration
