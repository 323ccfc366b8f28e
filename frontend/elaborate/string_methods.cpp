#include "frontend/elaborate/string_methods.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/hidden_functions.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/timing_controls.h"
#include "frontend/elaborate/tree_builder.h"

namespace vsim::frontend::elaboration {
namespace {

struct Radix {
  std::string_view reader;
  std::string_view writer;
  std::string_view format;
  int base;
};

constexpr std::array kRadixes{Radix{"atoi", "itoa", "%0d", 10}, Radix{"atohex", "hextoa", "%0h", 16},
                              Radix{"atooct", "octtoa", "%0o", 8}, Radix{"atobin", "bintoa", "%0b", 2}};

/// Spells out one call of a method with operators, and with a hidden function where it takes a loop.
class StringMethod {
 public:
  using Id = ir::ExpressionId;
  using Op = ir::ExpressionKind;

  StringMethod(Scope& scope, const ast::Member& method, ast::List<ast::Argument> arguments)
      : scope_(scope),
        build_(scope.build()),
        method_(method),
        arguments_(arguments),
        location_(method.location) {}

  Operand lower_function(Operand string) {
    const DataType* integer = scope_.types().vector(ir::kIntegerType, true);
    if (is("len", 0)) return {string_length(scope_, string.id, location_), scope_.types().count()};
    if (is("getc", 1)) {
      const Operand character = select_character(scope_, string, *arguments_[0].value);
      return {build_.two_state(character.id), character.type};
    }
    if (is("substr", 2)) return {part_of(string.id), string.type};
    if (is("toupper", 0)) return {with_other_case(string.id, 'a'), string.type};
    if (is("tolower", 0)) return {with_other_case(string.id, 'A'), string.type};
    if (is("compare", 1)) return {compare(string.id, other_string()), integer};
    if (is("icompare", 1)) {
      const Id own = with_other_case(string.id, 'A');
      return {compare(own, with_other_case(other_string(), 'A')), integer};
    }
    if (is("atoreal", 0)) return {read_real(string.id), scope_.types().real()};
    for (const Radix& radix : kRadixes) {
      if (is(radix.reader, 0)) return {read_integer(string.id, radix.base), integer};
    }
    scope_.fail(location_, "a string has no method '{}' that gives a value", method_.name);
  }

  ir::StatementId lower_task() {
    if (is("putc", 2)) return put_character();
    const Id string = lower_target(scope_, *method_.base, Writer::Procedural).id;
    if (is("realtoa", 1))
      return assign(string,
                    format("%g", lower_assigned(scope_, *arguments_[0].value, *scope_.types().real())));
    for (const Radix& radix : kRadixes) {
      if (is(radix.writer, 1)) return assign(string, write_integer(radix));
    }
    scope_.fail(location_, "a string has no method '{}' that changes it", method_.name);
  }

 private:
  bool is(std::string_view name, std::size_t count) const {
    return is_method_call(scope_, method_, arguments_, name, count);
  }

  Id other_string() { return lower_assigned(scope_, *arguments_[0].value, *scope_.types().string()); }
  Id format(std::string_view text, Id value) {
    return add_system_function(scope_, ir::SystemCall::Sformatf, {build_.text(text), value}, location_);
  }
  Id equals(Id value, std::int64_t number) {
    return build_.compare(Op::Equal, value, build_.integer(number, build_.type(value)));
  }
  Id plus(Id value, std::int64_t number) {
    return build_.binary(Op::Add, value, build_.integer(number, build_.type(value)));
  }
  ir::StatementId assign(Id target, Id value) { return build_.assignment(target, value, location_); }
  ir::StatementId add(ir::StatementKind kind, Id condition, std::initializer_list<ir::StatementId> children) {
    return build_.statement({.kind = kind, .location = location_}, {condition}, children);
  }

  Id part_of(Id string) {
    std::array operands{string, lower_int(scope_, *arguments_[0].value),
                        lower_int(scope_, *arguments_[1].value)};
    const auto cut = [&] { return substring(scope_, operands[0], operands[1], operands[2], location_); };
    if (std::ranges::none_of(operands, [&](Id operand) { return has_calls(scope_.code(), operand); }))
      return cut();
    HiddenFunction function(scope_, location_);
    for (Id& operand : operands) operand = function.add_input(operand);
    return function.call({}, cut());
  }

  Id in_each_byte(int byte) {
    return build_.node(Op::Replicate, kStringType, {build_.integer(byte, {8})}, kMaxStringLength);
  }

  /// The top bit of each byte from `first` to `last`. Adding to the low seven bits never carries out of a
  /// byte.
  Id mark_range(Id string, int first, int last) {
    const Id low_bits = build_.binary(Op::And, string, in_each_byte(0x7f));
    const Id from_first = build_.binary(Op::Add, low_bits, in_each_byte(0x80 - first));
    const Id past_last = build_.binary(Op::Add, low_bits, in_each_byte(0x7f - last));
    const Id inside =
        build_.binary(Op::And, from_first, build_.invert(build_.binary(Op::Or, past_last, string)));
    return build_.binary(Op::And, inside, in_each_byte(0x80));
  }

  /// Changes the case of the letters that have the case of `a`.
  Id with_other_case(Id string, char a) {
    return evaluate_once(scope_, string, location_, [&](Id value) {
      const Id letters = mark_range(value, a, a + 'z' - 'a');
      return build_.binary(Op::Xor, value, build_.binary(Op::ShiftRight, letters, build_.integer(2)));
    });
  }

  Id compare(Id first, Id second) {
    HiddenFunction function(scope_, location_);
    const Id a = function.add_input(left_aligned(scope_, value_term(scope_, first), location_).id);
    const Id b = function.add_input(left_aligned(scope_, value_term(scope_, second), location_).id);
    const Id is_greater = build_.convert(build_.compare(Op::Greater, a, b), ir::kIntegerType);
    return function.call({},
                         build_.conditional(build_.compare(Op::Less, a, b), build_.integer(-1), is_greater));
  }

  /// 16 or more for a character that is no hexadecimal digit.
  Id digit_of(Id character) {
    const auto is_below = [&](Id value, int limit) {
      return build_.compare(Op::Less, value, build_.integer(limit, {8}));
    };
    const Id decimal = plus(character, -'0');
    const Id letter = plus(build_.binary(Op::Or, character, build_.integer(' ', {8})), -'a');
    const Id otherwise = build_.conditional(is_below(letter, 6), plus(letter, 10), build_.integer(16, {8}));
    return build_.convert(build_.conditional(is_below(decimal, 10), decimal, otherwise), ir::kIntegerType);
  }

  /// A sign, then digits and underscores up to the first other character.
  Id read_integer(Id string, int base) {
    using Step = ir::StatementKind;
    HiddenFunction function(scope_, location_);
    const Id rest = function.add_input(left_aligned(scope_, value_term(scope_, string), location_).id);
    const Id number = function.add_variable(ir::kIntegerType);
    const Id is_negative = function.add_variable(ir::kBitType);
    const Id next = build_.slice(rest, kStringType.width - 8, 8);
    const auto advance = [&] { return assign(rest, build_.binary(Op::ShiftLeft, rest, build_.integer(8))); };
    const Id is_digit = build_.compare(Op::Less, digit_of(next), build_.integer(base));
    const Id with_digit =
        build_.binary(Op::Add, build_.binary(Op::Multiply, number, build_.integer(base)), digit_of(next));
    return function.call(
        {assign(number, build_.integer(0)), assign(is_negative, equals(next, '-')),
         add(Step::If, build_.binary(Op::Or, is_negative, equals(next, '+')), {advance()}),
         add(Step::While, build_.binary(Op::Or, is_digit, equals(next, '_')),
             {assign(number, build_.conditional(is_digit, with_digit, number)), advance()})},
        build_.conditional(is_negative, build_.node(Op::Negate, ir::kIntegerType, {number}), number));
  }

  /// The longest start of the string, without its underscores, that `$sscanf` takes as a real.
  Id read_real(Id string) {
    HiddenFunction function(scope_, location_);
    const Id text = function.add_input(string);
    const Id number = function.add_variable(ir::kRealType);
    // All the bits below a mark are more than an underscore has.
    const Id marks = mark_range(text, '_', '_');
    const Id underscores =
        build_.binary(Op::Subtract, marks, build_.binary(Op::ShiftRight, marks, build_.integer(7)));
    const Id kept = build_.binary(Op::And, text, build_.invert(underscores));
    const Id fields =
        add_system_function(scope_, ir::SystemCall::Sscanf, {text, build_.text("%f"), number}, location_);
    return function.call(
        {assign(number, build_.real(0)), assign(text, kept),
         add(ir::StatementKind::While,
             build_.binary(Op::LogicalAnd, build_.truth(text), build_.invert(equals(fields, 1))),
             {assign(text, build_.binary(Op::ShiftRight, text, build_.integer(8)))})},
        number);
  }

  /// A negative argument is written with a minus sign in any base.
  Id write_integer(const Radix& radix) {
    const Term argument = bind(scope_, *arguments_[0].value);
    const Id value = emit_assigned(scope_, argument, *scope_.types().vector(ir::kIntegerType, true));
    if (radix.base == 10 || !argument.type.is_signed) return format(radix.format, value);
    return evaluate_once(scope_, value, location_, [&](Id number) {
      const Id negative =
          format(fmt::format("-{}", radix.format), build_.node(Op::Negate, ir::kIntegerType, {number}));
      return build_.conditional(build_.compare(Op::Less, number, build_.integer(0)), negative,
                                format(radix.format, number));
    });
  }

  /// `s.putc(i, c)` is `s[i] = c`.
  ir::StatementId put_character() {
    const ast::Index place{
        {{ast::Index::kKind, method_.depth, location_}}, method_.base, arguments_[0].value};
    const ast::Assignment assignment{{{ast::Assignment::kKind, method_.depth, location_}},
                                     false,
                                     std::nullopt,
                                     &place,
                                     arguments_[1].value,
                                     nullptr};
    return lower_assignment(scope_, assignment);
  }

  Scope& scope_;
  TreeBuilder& build_;
  const ast::Member& method_;
  ast::List<ast::Argument> arguments_;
  ir::Location location_;
};

}  // namespace

Operand lower_string_method(Scope& scope, Operand string, const ast::Member& method,
                            ast::List<ast::Argument> arguments) {
  return StringMethod(scope, method, arguments).lower_function(string);
}

ir::StatementId lower_string_task(Scope& scope, const ast::Member& method,
                                  ast::List<ast::Argument> arguments) {
  return StringMethod(scope, method, arguments).lower_task();
}

}  // namespace vsim::frontend::elaboration
