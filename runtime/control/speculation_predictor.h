#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "runtime/engine/model.h"

namespace vsim::runtime {

/// Predicts whether an uncertain step will stand, much as a processor predicts branches. A clocked design
/// repeats itself, so a step fares like earlier ones at its *site*: the same LP at the same place in a tick.
class SpeculationPredictor {
 public:
  using Site = std::uint16_t;

  /// For an LP whose steps are long. `depth` counts the worker's uncommitted steps.
  static Site site_of_large_lp(LpId lp, const VirtualTime& time, const VirtualTime& gvt,
                               std::uint64_t depth) {
    constexpr std::uint64_t kMix = 0x9e3779b97f4a7c15;
    std::uint64_t hash = index(lp);
    for (const std::uint64_t part : {time.phase, time.step, std::min<std::uint64_t>(time.tick - gvt.tick, 2),
                                     gvt.phase, std::min<std::uint64_t>(depth, 2)})
      hash = std::rotl((hash ^ part) * kMix, 29);
    return static_cast<Site>(kDepthSites + hash % (kSites - kDepthSites));
  }
  /// Small LPs are too many to learn one by one. What matters for them is how far ahead the worker is.
  static Site site_of_small_lp(std::uint64_t depth) { return static_cast<Site>(std::bit_width(depth)); }

  /// Each refusal counts a little in the site's favour, so that it is tried again now and then.
  bool allows(Site site) {
    std::int16_t& confidence = sites_[site].confidence;
    if (confidence >= 0) return true;
    ++confidence;
    return false;
  }
  /// The `Step::work` of the last step at the site.
  std::uint64_t expected_work(Site site) const { return sites_[site].work; }

  void note_step(Site site, std::uint64_t work) {
    sites_[site].work = static_cast<std::uint32_t>(std::min<std::uint64_t>(work, ~std::uint32_t{0}));
  }
  void note_committed(Site site) { adjust(site, kSuccess); }
  void note_rolled_back(Site site) { adjust(site, -kFailure); }

 private:
  static constexpr std::size_t kSites = 4096;
  static constexpr std::size_t kDepthSites = 65;
  /// Speculation goes on where about five steps in six stand.
  static constexpr int kSuccess = 32;
  static constexpr int kFailure = 160;
  static constexpr int kMostConfidence = 512;

  struct Record {
    std::int16_t confidence = 0;
    std::uint32_t work = 0;
  };

  void adjust(Site site, int change) {
    std::int16_t& confidence = sites_[site].confidence;
    confidence =
        static_cast<std::int16_t>(std::clamp(confidence + change, -kMostConfidence, kMostConfidence));
  }

  std::array<Record, kSites> sites_;
};

}  // namespace vsim::runtime
