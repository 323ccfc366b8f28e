#pragma once

#include <cstdint>

namespace vsim::ir {

/// What a cell computes. Inputs are named in order; they have the output's width unless a line says
/// otherwise. Unknowns follow IEEE 1364 for the operator or primitive of the same name.
/// Compiled designs store these numbers: add new kinds at the end.
enum class CellKind : std::uint8_t {
  // Sources.
  Constant,  ///< `constants[attribute]`.
  External,  ///< Driven from outside the netlist: `attribute` is a `Driver`. Starts as x.

  // Wiring: z passes through.
  Slice,       ///< (a of any width): bits from `attribute` up, all inside `a`. At full width, a plain copy.
  Concat,      ///< (parts...), least significant first; their widths add up to the output's.
  SignExtend,  ///< (a, narrower): repeats the top bit.

  // Bitwise, with one or more inputs: `And` of one input is a buffer and `Nand` of one an inverter.
  And,
  Nand,
  Or,
  Nor,
  Xor,
  Xnor,

  // One-bit results from inputs of any one width.
  ReduceAnd,
  ReduceOr,
  ReduceXor,
  Equal,       ///< a == b
  CaseEqual,   ///< a === b
  CasezEqual,  ///< a === b where neither bit is z
  CasexEqual,  ///< a === b where neither bit is x or z
  Less,        ///< a < b
  LessSigned,

  // Arithmetic (a, b): all x if any input bit is unknown, or on division by zero.
  Add,
  Subtract,
  Multiply,
  Divide,
  DivideSigned,
  Modulo,
  ModuloSigned,

  // (a, unsigned amount of any width): all x if the amount is unknown.
  ShiftLeft,
  ShiftRight,
  ShiftRightSigned,
  Extract,  ///< a[amount +: width] for `a` of any width; bits beyond `a` are x.

  // (one-bit condition, when false, when true)
  Mux,     ///< `?:`. An unknown condition merges the arms.
  Select,  ///< `if`. An unknown condition takes the false arm.
  Blend,   ///< `Select` for each bit: the condition has the output's width.

  // Nets with several drivers.
  Bufif,       ///< (one-bit enable, data): z when the enable is 0, x when it is unknown.
  ResolveTri,  ///< (drivers...) of equal strength on a `wire`.
  ResolveAnd,  ///< The same on a `wand`.
  ResolveOr,   ///< The same on a `wor`.

  Strength,  ///< (inputs... of up to 8 bits): one step in resolving drive strengths; see `ir/strength.h`.

  /// (inputs...) of one bit, at most `kTableInputs`; one bit out. `tables[attribute]` is indexed by the
  /// inputs' `Bit` codes, the first input lowest.
  Table,
  /// (inputs...) of one bit; one bit out, by the combinational `udps[attribute]`.
  Udp,

  // Evaluated in level order like the kinds above, but with state.
  Latch,       ///< (one-bit enable, d): follows d while the enable is 1. Starts as `constants[attribute]`.
  Awake,       ///< (inputs... of any width): 0 until some input bit has been other than x, then 1 for good.
  MemoryRead,  ///< (unsigned address of any width) of `memories[attribute]`: x if unknown or out of range.

  // Outputs that change later than their inputs. Every loop in a netlist passes one of these or a delay.
  Feedback,   ///< (a): a copy in the next pass. Cuts a zero-delay loop. Starts as x.
  Transport,  ///< (a): a nonblocking copy, `ticks[attribute]` later, that swallows no pulse. Starts as x.
  /// (d, triggers...): takes d when any one-bit trigger has its edge; see `Clocking`. Asynchronous set and
  /// reset are further triggers, with their multiplexers in d, just as the `always` block says.
  Register,
  /// (address, data, mask, triggers...): on a trigger, writes the bits whose mask is 1; see `Clocking`.
  /// An unknown or out-of-range address writes nothing. Of two writes at once, the later cell wins.
  /// Its width is the memory's; no cell reads its output.
  MemoryWrite,
  /// (inputs...) of one bit, by the sequential `udps[attribute]`. Samples with the processes, taking changed
  /// inputs in pin order; the output changes in the next iteration.
  SequentialUdp,
  /// (data, sources and conditions...) of one bit: data, delayed by `path_sets[attribute]`.
  PathDelay,
  /// (reference, data, reference condition, data condition) of one bit, by `timing_checks[attribute]`.
  /// Samples with the processes. The 32-bit output counts violations, from 0, in the next iteration.
  TimingCheck,
};

/// Who drives an `External` cell.
enum class Driver : std::uint8_t { Behaviour, Stimulus };

inline constexpr unsigned kTableInputs = 6;

/// The output is a function of the present inputs alone. Only these kinds may carry an inertial delay.
constexpr bool is_pure(CellKind kind) { return kind >= CellKind::Slice && kind <= CellKind::Udp; }

/// Without a delay, the output follows the inputs within one pass.
constexpr bool is_levelized(CellKind kind) { return kind >= CellKind::Slice && kind <= CellKind::MemoryRead; }

/// The last inputs are triggers, as the `Clocking` says.
constexpr bool is_clocked(CellKind kind) {
  return kind == CellKind::Register || kind == CellKind::MemoryWrite;
}

constexpr bool is_bitwise(CellKind kind) { return kind >= CellKind::And && kind <= CellKind::Xnor; }

}  // namespace vsim::ir
