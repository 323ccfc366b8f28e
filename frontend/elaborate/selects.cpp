#include "frontend/elaborate/selects.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/hidden_functions.h"
#include "frontend/elaborate/indices.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"

namespace vsim::frontend::elaboration {
namespace {

std::uint32_t bits_for(std::uint64_t number) {
  return std::max(1U, static_cast<std::uint32_t>(std::bit_width(number)));
}

/// `(origin - index) * scale` if `is_reversed`, and otherwise `(index - origin) * scale`, without overflow.
ir::ExpressionId offset_from(Scope& scope, ir::ExpressionId index, std::int64_t origin, bool is_reversed,
                             std::uint64_t scale) {
  TreeBuilder& build = scope.build();
  if (origin != 0 || is_reversed) {
    const ir::Type own = build.type(index);
    const std::uint32_t width =
        std::max(own.width + (own.is_signed ? 0 : 1), bits_for(std::abs(origin)) + 1) + 1;
    const ir::Type type{width, true};
    const ir::ExpressionId wide = build.convert(index, type);
    const ir::ExpressionId start = build.integer(origin, type);
    index =
        build.binary(ir::ExpressionKind::Subtract, is_reversed ? start : wide, is_reversed ? wide : start);
  }
  if (scale == 1) return index;
  const ir::Type type{build.type(index).width + bits_for(scale - 1) + (build.type(index).is_signed ? 1 : 0),
                      build.type(index).is_signed};
  return build.binary(ir::ExpressionKind::Multiply, build.convert(index, type),
                      build.integer(static_cast<std::int64_t>(scale), type));
}

/// Elements of one dimension: `count` of them, from `index + shift` up.
struct Run {
  ir::ExpressionId index{};
  std::int64_t shift = 0;
  std::uint64_t count = 1;
};

bool is_unknown_bound(Scope& scope, const ast::Expression& bound) {
  const auto* number = bound.try_as<ast::Number>();
  if (number != nullptr && number->width <= ir::kWordBits) return number->unknown[0] != 0;
  return !constant_value(scope, bound).value.is_known();
}

ir::ExpressionId lower_index(Scope& scope, const ast::Expression& selector, ir::Bounds declared) {
  return as_index(scope, lower_integral(scope, *selector.as<ast::Index>().index), declared.low());
}

Run lower_run(Scope& scope, const ast::Slice& slice, ir::Bounds declared) {
  if (slice.slice == ast::SliceKind::Range) {
    if (has_unknown_bound(scope, slice)) {
      scope.warn(slice.location, "a bound has x or z bits, so this selects nothing");
      return {scope.build().filled(ir::kIntegerType, ir::Bit::X)};
    }
    const ir::Bounds bounds = constant_bounds(scope, {slice.left, slice.right});
    if (bounds.size() > 1 && declared.size() > 1 &&
        (bounds.left < bounds.right) != (declared.left < declared.right)) {
      scope.fail(slice.location, fmt::format("the range [{}:{}] runs against the declared [{}:{}]",
                                             bounds.left, bounds.right, declared.left, declared.right));
    }
    return {scope.build().integer(bounds.low()), 0, bounds.size()};
  }
  const ir::ExpressionId index = lower_integral(scope, *slice.left);
  const std::int64_t count = constant_integer(scope, *slice.right);
  if (count <= 0) scope.fail(slice.right->location, "the width of a part-select must be positive");
  checked_width(scope, count, slice.location);
  const std::int64_t shift = slice.slice == ast::SliceKind::Down ? 1 - count : 0;
  return {as_index(scope, index, declared.low() - (shift + count - 1)), shift,
          static_cast<std::uint64_t>(count)};
}

ir::ExpressionId select_run(Scope& scope, Operand from, const Run& run, std::uint32_t width) {
  const ir::Bounds bounds = from.type->bounds;
  const bool is_ascending = bounds.left < bounds.right;
  // The least significant element has the run's highest index if the range ascends.
  const std::int64_t lowest = run.shift + (is_ascending ? static_cast<std::int64_t>(run.count) - 1 : 0);
  return scope.build().select(
      from.id, offset_from(scope, run.index, bounds.right - lowest, is_ascending, width / run.count), width);
}

Operand select_member(Scope& scope, Operand from, const ast::Member& member) {
  for (const DataType::Field& field : from.type->fields) {
    if (field.name != member.name) continue;
    const ir::ExpressionId bits = scope.build().slice(from.id, field.offset, field.type->value_type().width);
    return {scope.build().with_sign(bits, field.type->is_signed), field.type};
  }
  scope.fail(member.location, "there is no member '{}'", member.name);
}

/// A position in one dimension of an array of several, as a number of `type`: x if it lies outside.
ir::ExpressionId checked_position(Scope& scope, ir::ExpressionId position, std::uint64_t size,
                                  ir::Type type) {
  TreeBuilder& build = scope.build();
  const ir::Type own = build.type(position);
  if (!own.is_signed && own.width < bits_for(size)) return build.convert(position, type);
  const ir::Type wide{std::max(own.width, bits_for(size) + 1)};
  const ir::ExpressionId is_inside = build.compare(ir::ExpressionKind::Less, build.convert(position, wide),
                                                   build.integer(static_cast<std::int64_t>(size), wide));
  return build.conditional(is_inside, build.convert(position, type), build.filled(type, ir::Bit::X));
}

/// Builds the index of a word, one dimension after the other.
class WordSelector {
 public:
  WordSelector(Scope& scope, ir::SignalId array, const DataType& type)
      : scope_(scope),
        build_(scope.build()),
        array_(array),
        word_(type.word()),
        is_flat_(!type.element->is_unpacked()),
        index_type_{bits_for(type.width / word_.width)} {}

  /// `so_far` with element `index + shift` of the dimension that `level` has.
  ir::ExpressionId step(ir::ExpressionId so_far, const DataType& level, ir::ExpressionId index,
                        std::int64_t shift) {
    const ir::ExpressionId position = offset_from(scope_, index, level.bounds.low() - shift, false, 1);
    if (is_flat_) return position;
    const auto checked = [&](ir::ExpressionId value) {
      return checked_position(scope_, value, level.bounds.size(), index_type_);
    };
    ir::ExpressionId part = evaluate_once(scope_, position, {}, checked);
    if (const auto stride = static_cast<std::int64_t>(level.element->width / word_.width); stride > 1) {
      part = build_.binary(ir::ExpressionKind::Multiply, part, build_.integer(stride, index_type_));
    }
    return so_far == ir::kNoExpression ? part : build_.binary(ir::ExpressionKind::Add, so_far, part);
  }

  ir::ExpressionId word(ir::ExpressionId position) {
    return build_.node(ir::ExpressionKind::ArrayWord, word_.value_type(), {position}, index(array_));
  }

  /// Appends the words of a run of elements, the leftmost first.
  void gather(ir::ExpressionId so_far, const DataType& level, const Run& run,
              std::vector<ir::ExpressionId>& words) {
    for (std::uint64_t i = 0; i < run.count; ++i) {
      const auto distance =
          static_cast<std::int64_t>(level.bounds.left < level.bounds.right ? i : run.count - 1 - i);
      const ir::ExpressionId position = step(so_far, level, run.index, run.shift + distance);
      if (level.element->is_unpacked()) {
        gather(position, *level.element, whole_run(*level.element), words);
      } else {
        words.push_back(word(position));
      }
    }
  }

  Run whole_run(const DataType& level) {
    return {build_.integer(level.bounds.low()), 0, level.bounds.size()};
  }

 private:
  Scope& scope_;
  TreeBuilder& build_;
  ir::SignalId array_;
  const DataType& word_;
  bool is_flat_;
  ir::Type index_type_;
};

}  // namespace

bool has_unknown_bound(Scope& scope, const ast::Expression& selector) {
  const auto* slice = selector.try_as<ast::Slice>();
  return slice != nullptr && slice->slice == ast::SliceKind::Range &&
         (is_unknown_bound(scope, *slice->left) || is_unknown_bound(scope, *slice->right));
}

Operand select_bits(Scope& scope, Operand from, const ast::Expression& selector) {
  if (const auto* member = selector.try_as<ast::Member>()) return select_member(scope, from, *member);
  if (from.type->is_real()) scope.fail(selector.location, "a real value has no bits to select");
  if (from.type->is_string()) {
    if (selector.kind != ast::ExpressionKind::Index)
      scope.fail(selector.location, "a string has no part-selects");
    return select_character(scope, from, *selector.as<ast::Index>().index);
  }
  const DataType* element =
      from.type->element != nullptr ? from.type->element : scope.types().scalar(from.type->is_two_state);
  if (from.type->kind == DataType::Kind::Scalar && scope.code().constant(from.id) == nullptr)
    scope.forbid(selector.location, "a scalar has no bits to select");
  if (selector.kind == ast::ExpressionKind::Index) {
    const ir::ExpressionId bits = select_run(scope, from, {lower_index(scope, selector, from.type->bounds)},
                                             element->value_type().width);
    return {scope.build().with_sign(bits, element->is_signed), element};
  }
  const Run run = lower_run(scope, selector.as<ast::Slice>(), from.type->bounds);
  const ir::ExpressionId bits =
      select_run(scope, from, run, checked_width(scope, run.count * element->width, selector.location));
  const ir::Bounds bounds{static_cast<std::int32_t>(run.count - 1), 0};
  return {bits, from.type->is_unpacked() ? scope.types().unpacked(element, bounds)
                                         : scope.types().packed(element, bounds, false)};
}

Operand select_words(Scope& scope, ir::SignalId array, const DataType& type,
                     std::vector<const ast::Expression*>& selectors, ir::Location location) {
  WordSelector selector(scope, array, type);
  const DataType* level = &type;
  ir::ExpressionId position = ir::kNoExpression;
  for (; level->is_unpacked() && !selectors.empty() && selectors.back()->kind == ast::ExpressionKind::Index;
       selectors.pop_back()) {
    position = selector.step(position, *level, lower_index(scope, *selectors.back(), level->bounds), 0);
    level = level->element;
  }
  if (!level->is_unpacked()) return {selector.word(position), level};

  const auto* slice = selectors.size() == 1 ? selectors.back()->try_as<ast::Slice>() : nullptr;
  if (!scope.unit.is_system_verilog() || (slice == nullptr && !selectors.empty())) {
    scope.fail(location,
               fmt::format("array '{}' needs an index for each dimension", scope.module()[array].name));
  }
  if (type.word().is_real()) scope.fail(location, "an array of reals can only be used word by word");
  const Run run = slice != nullptr ? lower_run(scope, *slice, level->bounds) : selector.whole_run(*level);
  selectors.clear();
  const std::uint32_t width =
      checked_width(scope, run.count * checked_width(scope, level->element->width, location), location);
  if (width / type.word().width > kMaxSpelledOutElements) {
    scope.fail(location, fmt::format("an array that is used as a whole may have at most {} words",
                                     kMaxSpelledOutElements));
  }
  std::vector<ir::ExpressionId> words;
  selector.gather(position, *level, run, words);
  if (slice != nullptr)
    level = scope.types().unpacked(level->element, {0, static_cast<std::int32_t>(run.count - 1)});
  return {scope.build().concat(words), level};
}

}  // namespace vsim::frontend::elaboration
