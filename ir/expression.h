// Typed expressions. Every conversion is a node of its own, so no reader needs Verilog's width rules.
#pragma once

#include <cstdint>

namespace vsim::ir {

enum class ExpressionId : std::uint32_t {};
/// In a `Module` these three index its own tables, and in the flat design the global ones.
enum class SignalId : std::uint32_t {};
enum class ScopeId : std::uint32_t {};
enum class SubroutineId : std::uint32_t {};

inline constexpr std::uint32_t kNone = 0xffffffff;
inline constexpr ExpressionId kNoExpression{kNone};
inline constexpr SignalId kNoSignal{kNone};
inline constexpr ScopeId kNoScope{kNone};
inline constexpr SubroutineId kNoSubroutine{kNone};

constexpr std::uint32_t index(ExpressionId id) { return static_cast<std::uint32_t>(id); }
constexpr std::uint32_t index(SignalId id) { return static_cast<std::uint32_t>(id); }
constexpr std::uint32_t index(ScopeId id) { return static_cast<std::uint32_t>(id); }
constexpr std::uint32_t index(SubroutineId id) { return static_cast<std::uint32_t>(id); }

struct Type {
  std::uint32_t width = 1;  ///< At least 1. A real has 64.
  bool is_signed = false;
  bool is_real = false;

  friend bool operator==(const Type&, const Type&) = default;
};

inline constexpr Type kBitType{};
inline constexpr Type kIntegerType{.width = 32, .is_signed = true};
inline constexpr Type kTimeType{.width = 64};
inline constexpr Type kRealType{.width = 64, .is_signed = true, .is_real = true};

/// Operands are named in order, which is the order of evaluation, and have the result's width unless a line
/// says otherwise. A node's own `is_signed` never changes its bits; it tells its user how to read them.
/// A *target* is a tree of `Signal`, `ArrayWord`, `Slice`, `Select` and `Concat`, with no `Concat` below a
/// `Slice` or `Select`. Writing to bits or words that a read would give as x does nothing.
/// Compiled designs store these numbers: add new kinds at the end.
enum class ExpressionKind : std::uint8_t {
  Constant,  ///< `constants[attribute]`.
  /// All of signal `attribute`. It names an array only as a system call's argument or under `Change`.
  Signal,
  /// (index of any width and sign) in the array `attribute`, from 0: x (0.0) if unknown or out of range.
  ArrayWord,

  Slice,       ///< (a, wider): bits from `attribute` up, all inside `a`. Also truncates.
  Select,      ///< (a, offset), each of any width: a[offset +: width]. Bits outside `a` are x.
  Concat,      ///< (parts...), MOST significant first.
  Replicate,   ///< (a): `attribute` copies.
  ZeroExtend,  ///< (a, narrower)
  SignExtend,  ///< (a, narrower)
  TwoState,    ///< (a): x and z become 0.
  ToReal,      ///< (a of any width and sign)
  ToInteger,   ///< (real): rounds, halves away from zero.

  Not,
  And,
  Or,
  Xor,

  // One-bit results from operands of any one type.
  ReduceAnd,
  ReduceOr,
  ReduceXor,
  Equal,          ///< Reals too. `!=` is `Not` of this, and likewise below.
  CaseEqual,      ///< ===
  WildcardEqual,  ///< ==?
  Less,           ///< These four take reals too, and are signed if the operands are.
  LessEqual,
  Greater,
  GreaterEqual,

  // (one bit, one bit). The second is not evaluated if the first decides.
  LogicalAnd,
  LogicalOr,

  // Reals too.
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,  ///< Signed if the operands are.
  Modulo,  ///< Signed if the operands are.
  Power,   ///< (a, exponent of any width and sign), or two reals.

  // (a, amount of any width, read as unsigned)
  ShiftLeft,
  ShiftRight,
  ShiftRightSigned,  ///< Always repeats the top bit.

  /// (one-bit condition, when TRUE, when FALSE). An unknown condition merges the arms, or gives 0.0.
  Conditional,

  /// (arguments...) of function `attribute`: a value for each of `Subroutine::inputs`, then a target for each
  /// of `Subroutine::outputs`, all of the formal's width.
  Call,
  /// (arguments..., each of its own type) of `call_sites[attribute]`.
  SystemCall,

  // Only as arguments of system calls.
  Scope,    ///< Scope `attribute`.
  Omitted,  ///< Nothing between two commas.

  // Only as operands of `StatementKind::EventWait`.
  Change,  ///< (a of any type): its value changes. For a `Signal`: any word changes, or the event fires.
  Edge,    ///< (one bit): makes a transition in the `EdgeSet` that `attribute` is.
};

/// A run of entries in one of `Code`'s lists.
struct ListRange {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

struct Expression {
  ExpressionKind kind = ExpressionKind::Constant;
  bool is_text = false;         ///< A constant written as a string, which `$display` takes as a format.
  bool has_sign_column = true;  ///< If signed: `%d` leaves room for a minus sign.
  Type type;
  std::uint32_t attribute = 0;
  ListRange operands;  ///< In `Code::operand_lists`.

  SignalId signal() const { return SignalId{attribute}; }
  ScopeId scope() const { return ScopeId{attribute}; }
  SubroutineId subroutine() const { return SubroutineId{attribute}; }
};

/// The value follows from the operands' values alone; see `apply_operator`.
constexpr bool is_operator(ExpressionKind kind) {
  return kind >= ExpressionKind::Slice && kind <= ExpressionKind::Conditional;
}

/// `attribute` is a signal.
constexpr bool names_signal(ExpressionKind kind) {
  return kind == ExpressionKind::Signal || kind == ExpressionKind::ArrayWord;
}

}  // namespace vsim::ir
