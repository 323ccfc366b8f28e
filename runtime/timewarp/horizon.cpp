#include "runtime/timewarp/horizon.h"

#include <algorithm>

namespace vsim::runtime {

Horizon::Horizon(std::uint32_t self, std::uint32_t workers)
    : floors_(workers), links_(std::size_t{workers} * workers) {
  floors_[self] = kNever;
}

void Horizon::note_sent(std::uint32_t from, std::uint32_t to, const VirtualTime& earliest) {
  Link& used = link(from, to);
  // The receiver's packet may have overtaken the sender's.
  if (++used.sent <= used.received) return;
  if (used.in_transit.empty()) busy_links_.push_back(&used);
  while (!used.in_transit.empty() && !(used.in_transit.back().earliest < earliest))
    used.in_transit.pop_back();
  used.in_transit.push_back({used.sent, earliest});
}

void Horizon::note_received(std::uint32_t from, std::uint32_t to, std::uint64_t batches) {
  Link& used = link(from, to);
  used.received = batches;
  if (used.in_transit.empty()) return;
  used.in_transit.erase(used.in_transit.begin(),
                        std::ranges::upper_bound(used.in_transit, batches, {}, &Batch::number));
  if (used.in_transit.empty()) std::erase(busy_links_, &used);
}

VirtualTime Horizon::bound() const {
  const VirtualTime* least = &kNever;
  for (const VirtualTime& floor : floors_)
    if (floor < *least) least = &floor;
  for (const Link* busy : busy_links_)
    if (busy->in_transit.front().earliest < *least) least = &busy->in_transit.front().earliest;
  return *least;
}

}  // namespace vsim::runtime
