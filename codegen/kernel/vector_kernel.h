#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "codegen/kernel/kernel.h"

namespace vsim::codegen {

/// A kernel of nothing but tables, run 64 tables at a time with AVX-512. Values are packed as bits, in a
/// value plane and an unknown plane, so that one byte permutation picks 64 operands out of 512.
class VectorKernel {
 public:
  static bool is_supported();
  /// Null if the processor lacks the instructions, or the interpreter would be as fast.
  static std::unique_ptr<VectorKernel> make(Kernel kernel, const KernelData& data);

  void run(const KernelFrame& frame);

 private:
  friend class VectorPlanner;

  static constexpr unsigned kLanes = 64;
  static constexpr unsigned kWindowRows = 8;

  struct alignas(64) Bytes : std::array<std::uint8_t, kLanes> {};
  /// 512 values: eight rows of 64.
  struct alignas(64) Window : std::array<std::uint64_t, kWindowRows> {};

  /// Packs the codes that are `used` among 64 bytes of the arena into part of a row.
  struct Load {
    std::uint64_t used = 0;
    Slot slot = 0;
    std::uint16_t row = 0;
    std::uint8_t shift = 0;
  };

  /// For each lane, where in its window an operand lies.
  struct Pick {
    Bytes byte{};
    Bytes bit{};
  };

  /// For each operand, the lanes that find it in `window`.
  struct Source {
    std::array<std::uint64_t, kLutInputs> lanes{};
    std::uint32_t window = 0;
  };

  /// Tables that do not feed each other. Their results are one row.
  struct Group {
    std::array<Pick, kLutInputs> operands;
    std::array<Bytes, 2> truth{};     ///< For known inputs: by the last input, then a bit by the other three.
    std::uint64_t irregular = 0;      ///< Lanes whose unknowns do not follow from `truth`.
    std::uint64_t makes_unknown = 0;  ///< Lanes where known inputs may give x or z.
    std::uint32_t source_count = 0;
  };

  /// Unpacks results into the `used` ones of 64 bytes of the arena.
  struct Store {
    Pick from;
    std::uint64_t used = 0;
    Slot slot = 0;
    std::uint32_t source_count = 0;
  };

  /// Returns whether any input is unknown.
  bool load_plane(const std::uint8_t* arena, Code plane, Window* to) const;
  void run_known(std::uint8_t* arena);
  void run_unknown(const KernelFrame& frame);

  std::vector<Load> loads_;
  std::vector<Group> groups_;
  std::vector<Store> stores_;
  std::vector<Source> sources_;        ///< Those of each group, then those of each store.
  std::vector<std::uint32_t> tables_;  ///< For each lane of each group.
  std::uint32_t first_group_row_ = 0;
  bool makes_unknown_ = false;
  std::vector<Window> values_;
  std::vector<Window> unknowns_;
};

}  // namespace vsim::codegen
