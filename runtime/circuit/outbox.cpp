#include "runtime/circuit/outbox.h"

#include <algorithm>

#include "runtime/circuit/circuit_time.h"

namespace vsim::runtime::circuit {

std::uint32_t Outbox::route_to(std::uint32_t receiver) {
  const auto place = std::ranges::lower_bound(by_receiver_, receiver, {},
                                              [&](std::uint32_t route) { return routes_[route].receiver; });
  if (place != by_receiver_.end() && routes_[*place].receiver == receiver) return *place;
  routes_.push_back({receiver, {}});
  return *by_receiver_.insert(place, static_cast<std::uint32_t>(routes_.size() - 1));
}

void Outbox::flush(Step& step) {
  for (const std::uint32_t used : used_) {
    Route& route = routes_[used];
    if (!route.bits.empty()) {
      route.payload.put(Change{.kind = Change::Kind::Bits});
      route.payload.append(route.bits.bytes());
      route.bits.clear();
    }
    step.send(LpId{route.receiver}, arrival_time(step.now, route.receiver >= ir::kFirstCellLp),
              route.payload.bytes());
    route.payload.clear();
  }
  used_.clear();
}

}  // namespace vsim::runtime::circuit
