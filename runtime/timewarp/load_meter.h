#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace vsim::runtime {

/// The recent work and traffic of each LP of a cluster, by slot, for the balancer.
class LoadMeter {
 public:
  explicit LoadMeter(std::uint32_t workers) : workers_(workers) {}

  void grow(std::uint32_t slots) {
    loads_.resize(slots);
    messages_.resize(loads_.size() * workers_);
  }
  /// Forgets the LP that was in `slot`.
  void reset(std::uint32_t slot, std::uint64_t total_work) {
    loads_[slot] = {.total = total_work};
    std::fill_n(&messages_[cell(slot, 0)], workers_, 0.0F);
  }
  /// Work counts half as much with each epoch that passes.
  void set_epoch(std::uint64_t epoch) { epoch_ = epoch; }

  void prefetch(std::uint32_t slot) const {
    __builtin_prefetch(&loads_[slot]);
    __builtin_prefetch(&messages_[cell(slot, 0)]);
  }
  void add_work(std::uint32_t slot, std::uint64_t work) {
    loads_[slot] = {recent_work(slot) + work, epoch_, loads_[slot].total + work};
  }
  void add_message(std::uint32_t slot, std::uint32_t worker) { ++messages_[cell(slot, worker)]; }
  void age_messages() {
    for (float& count : messages_) count /= 2;
  }

  std::uint64_t recent_work(std::uint32_t slot) const {
    return loads_[slot].recent >> std::min<std::uint64_t>(epoch_ - loads_[slot].epoch, 63);
  }
  std::uint64_t total_work(std::uint32_t slot) const { return loads_[slot].total; }
  float messages(std::uint32_t slot, std::uint32_t worker) const { return messages_[cell(slot, worker)]; }

 private:
  struct Load {
    std::uint64_t recent = 0;
    std::uint64_t epoch = 0;  ///< In which `recent` was right.
    std::uint64_t total = 0;
  };

  std::size_t cell(std::uint32_t slot, std::uint32_t worker) const {
    return std::size_t{slot} * workers_ + worker;
  }

  std::uint32_t workers_;
  std::uint64_t epoch_ = 0;
  std::vector<Load> loads_;
  std::vector<float> messages_;  ///< By slot and receiving worker.
};

}  // namespace vsim::runtime
