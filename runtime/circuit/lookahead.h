// Lookahead for delayed logic. Some ticks after the testbench acts, LPs stop affecting each other (see
// `ir::LpGraph::coupled_ticks`). If the testbench says when it will act next, each LP can work through all
// the ticks until then in one step, with no word to any other.
#pragma once

#include <algorithm>
#include <array>
#include <memory>

#include "ir/lp_graph.h"
#include "runtime/circuit/protocol.h"
#include "runtime/engine/model.h"

namespace vsim::runtime::circuit {

/// Wraps the behaviour LP or the stimulus LP so that it tells the cell LPs when it acts next. Returns the LP
/// as it is where that would gain nothing. The first promise is made at the start of `first_tick`.
std::unique_ptr<LogicalProcess> with_promises(std::unique_ptr<LogicalProcess> inner, LpId lp,
                                              const ir::LpGraph& graph, ir::Tick first_tick = 0);

/// The ticks in which a cell LP has been promised to hear nothing.
struct QuietSpell {
  ir::Tick from = 0;
  std::array<ir::Tick, ir::kFirstCellLp> promises{};

  ir::Tick until() const { return std::ranges::min(promises); }
  bool covers(ir::Tick tick) const { return tick >= from && tick < until() && until() != kNever.tick; }
  void take_promise(const Change& promise) {
    promises[promise.target] = promise.word.value;
    from = std::max(from, promise.word.unknown);
  }
};

}  // namespace vsim::runtime::circuit
