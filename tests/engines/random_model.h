// A model in which any message that is lost, doubled or out of order changes the result.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <tuple>
#include <vector>

#include "runtime/engine/model.h"

namespace vsim::runtime::testing {

struct Shape {
  std::uint64_t seed = 1;
  std::uint32_t lps = 24;
  std::uint64_t ticks = 60;  ///< LPs have their own events until then.
  /// LP 0 is irreversible, and stops the run at its first step from this tick on.
  std::optional<std::uint64_t> stop_tick;
  std::uint64_t work = 100;
  std::size_t longest_payload = 40;
  bool all_start_on_worker_0 = false;
  /// Called at each event of a certain step.
  std::function<void(LpId, VirtualTime)> on_certain_event;
};

/// All that a run shows to the outside.
struct Trace {
  using Record = std::tuple<VirtualTime, LpId, std::uint64_t>;

  std::vector<std::uint64_t> printed;  ///< By LP 0, directly.
  std::vector<Record> records;         ///< Sorted within each time.
  std::vector<std::uint64_t> final_states;

  friend bool operator==(const Trace&, const Trace&) = default;
};

class RandomModel : public Model {
 public:
  explicit RandomModel(Shape shape) : shape_(std::move(shape)) {}

  std::uint32_t lp_count() const override { return shape_.lps; }
  std::unique_ptr<LogicalProcess> create(LpId lp) override;
  std::uint32_t initial_worker(LpId lp, std::uint32_t workers) const override {
    return shape_.all_start_on_worker_0 ? 0 : index(lp) % workers;
  }
  bool irreversible(LpId lp) const override { return index(lp) == 0; }
  std::uint64_t period() const override { return 4; }
  /// Throws when a record comes out of order.
  void commit(VirtualTime at, LpId lp, Bytes record) override;
  void summarize(LpId lp, const LogicalProcess& process, ByteBuffer& summary) override;
  void collect(LpId lp, Bytes summary) override;

  Trace trace;

 private:
  Shape shape_;
};

/// The trace by the plainest possible scheduler, which shares no code with the engines.
Trace reference_trace(const Shape& shape);

}  // namespace vsim::runtime::testing
