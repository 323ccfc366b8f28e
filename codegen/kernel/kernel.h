#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "codegen/kernel/op.h"
#include "ir/memory_image.h"
#include "ir/netlist.h"

namespace vsim::codegen {

/// A one-bit function of more inputs than a `Table` takes: a table as in `ir::Netlist`, or else rows.
struct Primitive {
  std::vector<ir::Bit> table;
  ir::Udp udp;
};

/// An LP's copy of a memory: small ones lie in the arena, and large ones in an `ir::MemoryImage`.
struct MemoryCopy {
  static constexpr std::uint64_t kMostArenaWords = 1 << 15;

  ir::MemoryId id{};
  ir::Memory shape;
  std::uint32_t place = 0;  ///< The first slot, or the index of the image.

  bool in_arena() const { return shape.size <= kMostArenaWords; }
};

/// What the ops of one LP refer to. The arena is laid out as constants, then scratch, then lasting values.
struct KernelData {
  std::vector<Table> tables;
  std::vector<Primitive> primitives;
  std::vector<MemoryCopy> memories;
  std::vector<std::uint8_t> constants;  ///< The start of the arena.
  Slot scratch_end = 0;                 ///< What a kernel writes below this slot, only that kernel reads.
};

struct KernelFrame;
void interpret_one(const Op* op, const KernelFrame* frame);

/// Everything a kernel runs on.
struct KernelFrame {
  std::uint8_t* arena = nullptr;
  const Table* tables = nullptr;
  const KernelData* data = nullptr;
  const ir::MemoryImage* images = nullptr;
  /// How compiled code, which links to nothing, reaches the interpreter.
  void (*interpret_one)(const Op*, const KernelFrame*) = codegen::interpret_one;
};

/// A straight run of ops, each after those that feed it.
using Kernel = std::span<const Op>;

/// The reference for every faster way to run a kernel.
void interpret(Kernel kernel, const KernelFrame& frame);

}  // namespace vsim::codegen
