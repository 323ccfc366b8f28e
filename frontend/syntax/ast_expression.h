// Expressions and data types as written. All nodes live in an arena and never change after parsing.
// A pointer is null only where its comment says so.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "frontend/syntax/name.h"
#include "ir/location.h"

namespace vsim::frontend::ast {

using ir::Location;

template <typename T>
using List = std::span<const T>;

/// The head of every expression, statement and item: `kind` names the derived struct.
template <typename Kind>
struct Node {
  Kind kind;
  std::uint16_t depth;  ///< Of the tree below; at most kMaxNesting.
  Location location;

  template <typename T>
  [[nodiscard]] const T& as() const {
    return static_cast<const T&>(*this);
  }
  /// Null if the node is of another kind.
  template <typename T>
  [[nodiscard]] const T* try_as() const {
    return kind == T::kKind ? &as<T>() : nullptr;
  }
};

template <auto Kind>
struct NodeOf : Node<decltype(Kind)> {
  static constexpr auto kKind = Kind;
};

enum class ExpressionKind : std::uint8_t {
  Number,
  Real,
  Time,
  String,
  Identifier,
  PackageMember,
  Member,
  Index,
  Slice,
  Unary,
  Binary,
  Conditional,
  Concatenation,
  Replication,
  MinTypMax,
  Call,
  SystemCall,
  Cast,
  Inside,
  Pattern,
  TypeReference,
  Update,
  Last,
  Unsized,
  New,
};

/// Parentheses leave no node. An operator's location is that of its sign.
using Expression = Node<ExpressionKind>;
using Expressions = List<const Expression*>;

/// `[left:right]`. With a null `right` it is the dimension `[left]`, or a single value of a set.
struct Range {
  const Expression* left;
  const Expression* right;
};

enum class TypeKind : std::uint8_t {
  Implicit,  ///< No keyword: at most a sign and ranges.
  Logic,
  Reg,
  Bit,
  Byte,
  ShortInt,
  Int,
  LongInt,
  Integer,
  Time,
  Real,  ///< Also `realtime` and `shortreal`.
  String,
  Event,
  Void,
  Named,
  Enum,
  Struct,  ///< Packed; the parser refuses the others.
  Union,   ///< Packed.
};

enum class Signing : std::uint8_t { Default, Signed, Unsigned };

/// One name of a declaration.
struct Declarator {
  Name name;
  Location location;
  List<Range> dimensions;     ///< Unpacked.
  const Expression* initial;  ///< May be null.
};

struct DataType;

struct StructMember {
  const DataType* type;
  List<Declarator> names;
};

struct Enumerator {
  Name name;
  Location location;
  Range suffixes;           ///< Of `name[2]` or `name[1:3]`; `left` is null for a plain name.
  const Expression* value;  ///< May be null.
};

struct DataType {
  TypeKind kind;
  Signing signing;
  Location location;
  List<Range> dimensions;  ///< Packed, outermost first.
  Name package;            ///< Named: set for `package::name`.
  Name name;               ///< Named.
  const DataType* base;    ///< Enum: null means `int`.
  List<Enumerator> enumerators;
  List<StructMember> members;  ///< Most significant first.
};

/// An integer literal. Bit i is (value, unknown): 00 is 0, 10 is 1, 01 is z and 11 is x. Both arrays hold
/// (width + 63) / 64 words, least significant first, with zeros above the width.
struct Number : NodeOf<ExpressionKind::Number> {
  /// Without a size: 32, or as many bits as the value needs (with a sign bit if it is signed and decimal).
  std::uint32_t width;
  bool is_signed;
  bool is_sized;             ///< If not, a leading x or z extends to the width of the context.
  bool is_fill;              ///< `'0`, `'1`, `'x` or `'z`: one bit that fills its context.
  std::uint32_t digit_bits;  ///< Without a size, in base 2, 8 or 16: all the bits written, leading zeros too.
  const std::uint64_t* value;
  const std::uint64_t* unknown;
};

struct Real : NodeOf<ExpressionKind::Real> {
  double value;
};

/// `10ns`: value times 10^exponent seconds.
struct Time : NodeOf<ExpressionKind::Time> {
  double value;
  int exponent;
};

struct String : NodeOf<ExpressionKind::String> {
  std::string_view text;  ///< With its escapes resolved.
};

struct Identifier : NodeOf<ExpressionKind::Identifier> {
  Name name;
};

/// `package::name`; the package may be `$unit`.
struct PackageMember : NodeOf<ExpressionKind::PackageMember> {
  Name package;
  Name name;
};

/// `base.name`: a step of a hierarchical name, a struct member or a method. `$root.` is an Identifier base.
struct Member : NodeOf<ExpressionKind::Member> {
  const Expression* base;
  Name name;
};

struct Index : NodeOf<ExpressionKind::Index> {
  const Expression* base;
  const Expression* index;
};

/// `[left:right]`, `[left+:right]` and `[left-:right]`.
enum class SliceKind : std::uint8_t { Range, Up, Down };

struct Slice : NodeOf<ExpressionKind::Slice> {
  SliceKind slice;
  const Expression* base;
  const Expression* left;
  const Expression* right;
};

enum class UnaryOperator : std::uint8_t {
  Plus,
  Minus,
  LogicalNot,
  Not,
  ReduceAnd,
  ReduceNand,
  ReduceOr,
  ReduceNor,
  ReduceXor,
  ReduceXnor,
};

struct Unary : NodeOf<ExpressionKind::Unary> {
  UnaryOperator op;
  const Expression* operand;
};

/// `<<<` is ShiftLeft.
enum class BinaryOperator : std::uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Power,
  And,
  Or,
  Xor,
  Xnor,
  LogicalAnd,
  LogicalOr,
  Equal,
  NotEqual,
  CaseEqual,
  CaseNotEqual,
  WildcardEqual,
  WildcardNotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  ShiftLeft,
  ShiftRight,
  ArithmeticShiftRight,
};

struct Binary : NodeOf<ExpressionKind::Binary> {
  BinaryOperator op;
  const Expression* left;
  const Expression* right;
};

struct Conditional : NodeOf<ExpressionKind::Conditional> {
  const Expression* condition;
  const Expression* if_true;
  const Expression* if_false;
};

struct Concatenation : NodeOf<ExpressionKind::Concatenation> {
  Expressions parts;
};

struct Replication : NodeOf<ExpressionKind::Replication> {
  const Expression* count;
  Expressions parts;
};

struct MinTypMax : NodeOf<ExpressionKind::MinTypMax> {
  const Expression* min;
  const Expression* typical;
  const Expression* max;
};

/// A port connection, a parameter override or an argument of a task or function.
struct Argument {
  Name name;                ///< No name if it goes by position.
  const Expression* value;  ///< Null if left empty. The shorthand `.a` arrives as `.a(a)`.
  Location location;
  bool is_shorthand;  ///< Written as `.a`.
};

/// `callee(arguments)`; `f()` has no arguments. A call without parentheses is just its name, except as a
/// statement.
struct Call : NodeOf<ExpressionKind::Call> {
  const Expression* callee;  ///< An Identifier, PackageMember or Member.
  List<Argument> arguments;
};

struct SystemCall : NodeOf<ExpressionKind::SystemCall> {
  Name name;
  Expressions arguments;  ///< An empty argument is null; `$f` and `$f()` have none.
};

/// `type'(operand)`, `size'(operand)` or `signed'(operand)`. The last has an Implicit type with a signing.
struct Cast : NodeOf<ExpressionKind::Cast> {
  const Expression* target;  ///< A TypeReference, or else the size.
  const Expression* operand;
};

struct Inside : NodeOf<ExpressionKind::Inside> {
  const Expression* operand;
  List<Range> set;
};

struct PatternElement {
  const Expression* key;  ///< A member's Identifier, an index or a TypeReference; null if there is none.
  bool is_default;        ///< `default: value`.
  const Expression* value;
};

/// `'{a, b}`, `'{key: a, default: b}` or `'{count{a, b}}`. `type'{...}` is a Cast of a Pattern.
struct Pattern : NodeOf<ExpressionKind::Pattern> {
  const Expression* count;  ///< May be null.
  List<PatternElement> elements;
};

/// A type where an expression may stand: in a cast, in `$bits(...)`, as the value of a type parameter.
struct TypeReference : NodeOf<ExpressionKind::TypeReference> {
  const DataType* type;
};

/// `i++` or `--i` inside an expression. As a statement it is an Assignment.
struct Update : NodeOf<ExpressionKind::Update> {
  BinaryOperator op;  ///< Add or Subtract.
  bool is_prefix;
  const Expression* target;
};

/// `$`: the last index of a queue, or as `left` of a dimension the mark of one.
struct Last : NodeOf<ExpressionKind::Last> {};

/// The `left` of the dimension `[]`.
struct Unsized : NodeOf<ExpressionKind::Unsized> {};

/// `new[size]` or `new[size](source)`.
struct New : NodeOf<ExpressionKind::New> {
  const Expression* size;
  const Expression* source;  ///< May be null.
};

}  // namespace vsim::frontend::ast
