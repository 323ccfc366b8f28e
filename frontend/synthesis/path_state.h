// What a process has assigned so far, on every path through it at once.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "frontend/synthesis/choice.h"

namespace vsim::frontend::synthesis {

/// A place that can be assigned, bit by bit.
enum class SlotId : std::uint32_t {};

/// Bits of a slot that are assigned on the same paths.
struct Segment {
  std::uint32_t offset = 0;
  std::uint32_t width = 0;
  Bits enable;  ///< A condition: the bits have been assigned.
  Bits value;   ///< Means nothing unless they have. Empty if they never are.

  std::uint32_t end() const { return offset + width; }
  /// From bit `from` of the slot up to `to`.
  Segment part(std::uint32_t from, std::uint32_t to) const;
};

/// A stack of layers: each arm being followed has one, with only what the arm changes.
class PathState {
 public:
  /// Segments that do not overlap, by slot and offset.
  using Layer = std::map<std::pair<SlotId, std::uint32_t>, Segment>;

  explicit PathState(const Operators& operators) : operators_(operators), layers_(1) {}

  /// Bits of a slot with a `held` value count as assigned that value from the start.
  SlotId add_slot(Bits held = {});
  /// Whether a `held` value has gone into any result.
  bool was_held(SlotId slot) const { return slots_[static_cast<std::uint32_t>(slot)].was_held; }

  /// The segments that make up these bits, lowest first.
  std::vector<Segment> read(SlotId slot, std::uint32_t offset, std::uint32_t width);
  void write(SlotId slot, std::uint32_t offset, const Bits& value);
  void write_if(const Bits& condition, SlotId slot, std::uint32_t offset, const Bits& value);
  /// `mask` has a condition for each bit.
  void write_masked(const Bits& mask, SlotId slot, std::uint32_t offset, const Bits& value);
  /// Drops what the present arm has assigned to the slot.
  void forget(SlotId slot);

  void enter_arm() { layers_.emplace_back(); }
  Layer leave_arm();
  std::size_t depth() const { return layers_.size() - 1; }
  /// Takes over the changes of whichever of `arms` the choice runs.
  void merge(const Choice& choice, std::span<const Layer> arms);

  /// What has been assigned to the slot on some path, lowest first, once all arms are merged.
  std::vector<Segment> assigned(SlotId slot) const;

 private:
  struct Slot {
    Bits held;
    bool was_held = false;
  };

  void collect(std::size_t layer_count, SlotId slot, std::uint32_t from, std::uint32_t to,
               std::vector<Segment>& found);
  void store(SlotId slot, Segment segment);
  void merge_slot(const Choice& choice, std::span<const Layer> arms, SlotId slot,
                  std::span<const std::uint32_t> cuts);
  void merge_run(const Choice& choice, SlotId slot, std::span<const Segment> by_arm);

  const Operators& operators_;
  std::vector<Slot> slots_;
  std::vector<Layer> layers_;
};

}  // namespace vsim::frontend::synthesis
