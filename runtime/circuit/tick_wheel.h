#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "ir/word.h"
#include "runtime/circuit/work_lists.h"

namespace vsim::runtime::circuit {

/// Ids by the tick at which they may be due, a bounded way ahead. Nothing is ever cancelled here, and a
/// rollback leaves what was added: whoever takes an id checks that it is still due.
class TickWheel {
 public:
  static constexpr ir::Tick kNoTick = ~ir::Tick{0};

  explicit TickWheel(ir::Tick longest_delay)
      : list_of_(std::bit_ceil(longest_delay + 1), kNoList),
        occupied_(list_of_.size()),
        mask_(list_of_.size() - 1) {}

  bool reaches(ir::Tick delay) const { return delay <= mask_; }
  ir::Tick next() const { return next_; }
  /// How many ids the next tick has. There must be one.
  std::size_t next_count() const { return lists_[list_of_[next_ & mask_]].ids().size(); }
  /// After a rollback, ids that were added since may lie anywhere; they must not bring the next tick forward.
  void restore_next(ir::Tick next) { next_ = next; }

  /// The list for a tick within reach. The reference lasts until the next call.
  IdList& at(ir::Tick tick) {
    next_ = std::min(next_, tick);
    std::uint16_t& list = list_of_[tick & mask_];
    if (list == kNoList) [[unlikely]]
      list = open(tick & mask_);
    return lists_[list];
  }

  /// Hands the ids of the next tick to `visit`, which must not add any.
  template <class Visit>
  void take(Visit visit) {
    const auto position = static_cast<std::uint32_t>(next_ & mask_);
    const std::uint16_t list = std::exchange(list_of_[position], kNoList);
    visit(lists_[list].ids());
    lists_[list].clear();
    spare_.push_back(list);
    occupied_.remove(position);
    std::uint32_t following = occupied_.first(position, mask_ + 1);
    if (following == BitSet::kNone) following = occupied_.first(0, position);
    next_ = following == BitSet::kNone ? kNoTick : next_ + ((following - position) & mask_);
  }

  void save(ByteBuffer& out) const;
  void load(ByteReader& in);

 private:
  static constexpr std::uint16_t kNoList = 0xffff;

  std::uint16_t open(std::uint32_t position);

  std::vector<std::uint16_t> list_of_;
  BitSet occupied_;
  std::uint32_t mask_;
  ir::Tick next_ = kNoTick;
  std::vector<IdList> lists_;
  std::vector<std::uint16_t> spare_;
};

}  // namespace vsim::runtime::circuit
