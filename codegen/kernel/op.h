// The instructions of a kernel, and how they lay values out in an LP's memory.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "ir/word.h"

namespace vsim::codegen {

/// A byte offset into an LP's arena. It holds either a `Code` or, 16-byte aligned, an `ir::Word`.
using Slot = std::uint32_t;

/// One bit, with the value in bit 0 and the unknown plane in bit 4. Four of them, each shifted by its pin,
/// add up to an index into a `Table` whose first 16 entries are all that known inputs touch.
using Code = std::uint8_t;

inline constexpr unsigned kLutInputs = 4;
inline constexpr Code kCodeX = 0x11;
using Table = std::array<Code, 256>;

constexpr Code code_of(ir::Word word) {
  return static_cast<Code>((word.value & 1) | (word.unknown & 1) << 4);
}
constexpr ir::Word word_of(Code code) { return {code & 1U, static_cast<std::uint64_t>(code >> 4)}; }
constexpr ir::Bit bit_of(Code code) { return static_cast<ir::Bit>((code | code >> 3) & 3); }
constexpr Code code_of(ir::Bit bit) { return code_of(ir::Word::of(bit)); }

/// Where a value lives and in which of the two forms.
struct Place {
  Slot slot = 0;
  bool holds_word = false;

  std::uint32_t size() const { return holds_word ? sizeof(ir::Word) : sizeof(Code); }
};

template <class T>
T load(const std::uint8_t* arena, std::size_t slot) {
  T value;
  std::memcpy(&value, arena + slot, sizeof value);
  return value;
}
template <class T>
void store(std::uint8_t* arena, std::size_t slot, const T& value) {
  std::memcpy(arena + slot, &value, sizeof value);
}
inline ir::Word read(const std::uint8_t* arena, Place place) {
  return place.holds_word ? load<ir::Word>(arena, place.slot) : word_of(arena[place.slot]);
}
inline void write(std::uint8_t* arena, Place place, ir::Word value) {
  if (place.holds_word) {
    store(arena, place.slot, value);
  } else {
    arena[place.slot] = code_of(value);
  }
}

/// Kinds without a comment mean what the cell of that name means. Inputs are words unless called codes.
enum class OpKind : std::uint8_t {
  // A code out.
  Lut,        ///< Up to four codes through `tables[attribute]`.
  Primitive,  ///< The bits of a word through `primitives[attribute]`.
  BitOf,      ///< Bit `attribute`.
  ReduceAnd,
  ReduceOr,
  ReduceXor,
  Equal,
  CaseEqual,
  CasezEqual,
  CasexEqual,
  Less,
  LessSigned,

  // A word out.
  Copy,
  Slice,
  Insert,     ///< The first input, with the second shifted up by `attribute` into bits that are 0.
  InsertBit,  ///< The same with a code as the second input.
  SignExtend,
  Not,
  And,
  Or,
  Xor,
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
  Extract,
  Mux,  ///< The first input is a code, as in the next three.
  Select,
  Bufif,
  Latch,  ///< Leaves its output alone unless enabled.
  Blend,
  Strength,
  ResolveTri,
  ResolveAnd,
  ResolveOr,
  MemoryRead,  ///< From `memories[attribute]`.
};

constexpr bool yields_word(OpKind kind) { return kind >= OpKind::Copy; }

constexpr bool takes_code(OpKind kind, unsigned pin) {
  if (kind == OpKind::Lut) return true;
  if (kind == OpKind::InsertBit) return pin == 1;
  return kind >= OpKind::Mux && kind <= OpKind::Latch && pin == 0;
}

struct Op {
  OpKind kind = OpKind::Lut;
  std::uint8_t width = 1;
  std::uint8_t input_width = 1;  ///< Of the first input.
  std::uint8_t input_count = 0;
  std::uint32_t attribute = 0;
  std::array<Slot, kLutInputs> inputs{};  ///< Unused ones name slot 0, which holds 0.
  Slot output = 0;
};

}  // namespace vsim::codegen
