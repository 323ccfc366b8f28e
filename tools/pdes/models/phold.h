// PHOLD with epsilon delays, as in Andelfinger, Köster and Uhrmacher, section 4.1.
#pragma once

#include "tools/pdes/models/stochastic.h"

namespace vsim::pdes {

struct PholdOptions {
  std::uint32_t entities = 1024;  ///< At least 2. Each starts with one event.
  double epsilon_ratio = 0;       ///< Events with an epsilon delay for each one with an exponential delay.
  std::uint64_t work_nanoseconds = 0;
  std::uint32_t aggregation = 1;  ///< Entities in each LP. It does not change the result.
  std::uint64_t seed = 1;
  double end_time = 10;
};

/// Each event schedules one more, at another entity drawn uniformly.
class Phold final : public CheckedModel {
 public:
  struct Rules {
    PholdOptions options;
    double epsilon_share = 0;
    std::uint64_t end_tick = 0;
  };

  explicit Phold(const PholdOptions& options);

  std::uint32_t lp_count() const override;
  std::unique_ptr<runtime::LogicalProcess> create(runtime::LpId lp) override;
  std::uint32_t initial_worker(runtime::LpId lp, std::uint32_t workers) const override;
  std::uint64_t period() const override;
  void summarize(runtime::LpId lp, const runtime::LogicalProcess& process,
                 runtime::ByteBuffer& summary) override;
  void collect(runtime::LpId lp, runtime::Bytes summary) override;

 private:
  Rules rules_;
};

}  // namespace vsim::pdes
