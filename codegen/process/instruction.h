// The register bytecode that behavioural processes are compiled to.
#pragma once

#include <cstdint>

namespace vsim::codegen::process {

/// An index into the machine's one array of `ir::Word`s, which holds variables, constants and temporaries
/// alike. A value of more than 64 bits takes consecutive slots. A real is the bits of a double.
using Slot = std::uint32_t;
/// An index into `Program::instructions`.
using Address = std::uint32_t;

/// Unless a line says otherwise: slot `out` = slot `a` OP slot `b`, on `width` bits, which are at most 64.
/// An *index* is the slot `b`, made a signed 64-bit number by shifting it up and down again by `shift`.
enum class Op : std::uint8_t {
  Move,
  Slice,        ///< From bit `shift` up.
  SliceAcross,  ///< The same, going on into the next slot.
  Join,         ///< `a` above the `shift` bits of `b`.
  SignExtend,   ///< From `shift` bits.
  TwoState,
  Not,
  And,
  Or,
  Xor,
  ReduceAnd,
  ReduceOr,
  ReduceXor,
  Equal,
  CaseEqual,
  Less,
  LessSigned,
  Add,
  Subtract,
  Multiply,
  Divide,
  DivideSigned,
  Modulo,
  ModuloSigned,
  ShiftLeft,
  ShiftRight,
  ShiftRightSigned,
  Mux,  ///< Slot `c` ? `a` : `b`.

  RealAdd,
  RealSubtract,
  RealMultiply,
  RealDivide,
  RealEqual,
  RealLess,
  RealLessEqual,
  ToReal,     ///< From `b`, read as an index; `flag` says that it is signed.
  ToInteger,  ///< From the real `a`.

  Select,    ///< From the index up, in the `c` bits at `a`.
  Element,   ///< Of the `c` slots at `a`; x if there is none.
  Load,      ///< The element of any width of array variable `a`.
  MoveWide,  ///< `c` slots.
  ToIndex,   ///< The `c` bits at `a`, signed if `flag`, as 64 bits; x if they do not fit.
  Operate,   ///< `operations[a]`: an operator on any widths.

  // Writes to variables that nothing watches.
  Insert,      ///< `a` into the `c` bits at `out`, from the index up.
  SetElement,  ///< `a` into one of the `c` slots at `out`.
  Reset,       ///< Variable `a` to its starting value.
  // Writes to any variable.
  Store,         ///< `b` into variable `a`, from bit `shift` of its word `c` up.
  Defer,         ///< The same, nonblocking.
  StoreElement,  ///< Slot `c` into the element of array variable `a`.
  DeferElement,
  Write,  ///< `writes[a]`.

  // Jumps to `c`. An `If` jumps when the outcome of its test is `flag`. Comparisons with an unknown result
  // fail.
  Jump,
  IfTrue,   ///< Some bit of `a` is 1.
  IfFalse,  ///< All bits of `a` are 0.
  IfSame,   ///< ===
  IfEqual,
  IfUnequal,
  IfLess,
  IfLessEqual,
  IfLessSigned,
  IfLessEqualSigned,
  IfCasez,
  IfCasex,
  IfMatch,    ///< The `out` slots at `a` and `b` match under the `ir::CaseMatch` in `shift`.
  IfEdge,     ///< From `a` to `b` is in the edge set `out`.
  IfAlone,    ///< No other call of routine `a` is under way.
  Switch,     ///< To `switch_targets[out + a]` if `a` is known and below the number `b`.
  CountDown,  ///< If `a` is known and positive, after taking 1 from it.

  // Calls. A routine with a frame is called between `Enter` and `Leave`.
  Call,
  Return,
  Enter,  ///< Routine `a`.
  Leave,
  System,  ///< `system_sites[a]`.

  // Threads.
  Delay,  ///< By slot `a`.
  Wait,   ///< For trigger `a`.
  Arm,    ///< Begins to wait for trigger `a`, yet runs on until `Sleep`.
  Sleep,
  StepAside,     ///< Lets the rest of the threads that one event woke go first.
  Fire,          ///< Trigger `a`.
  Fork,          ///< Starts a child at `c`.
  JoinChildren,  ///< Waits for the number `a` of those forked since the last join.
  WaitFork,
  DisableFork,
  Disable,   ///< Scope `a`.
  Launch,    ///< Starts a background thread at `c`, ending the one that was started on channel `a` before.
  HandOver,  ///< Runs a background thread from `c` right now, which takes the held updates along.
  Commit,    ///< Makes the held updates nonblocking ones, or after an instant trigger applies them.
  Strobe,    ///< Runs from `c` at the end of the tick.
  Monitor,   ///< Starts `monitors[a]`.
  End,
};

struct Instruction {
  Op op = Op::End;
  std::uint8_t width = 0;
  std::uint8_t shift = 0;
  bool flag = false;
  std::uint32_t out = 0;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  std::uint32_t c = 0;
};

}  // namespace vsim::codegen::process
