// Asynchronous GVT, with no rounds and no central worker.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/engine/virtual_time.h"

namespace vsim::runtime {

/// One worker's lower bound on the time of anything that the others will still do.
///
/// Every worker tells all others, in one packet each time, its *floor* (its earliest unprocessed event), the
/// earliest time in each batch of messages that it sent, and how many batches it has received. The packets
/// that one worker has seen from the others are of different ages. Still, any future step descends from an
/// event under a known floor, or from a batch that its sender's packet lists and its receiver's does not.
/// So the least of those floors and batches is safe. A message is later than the step that sends it, so
/// steps *at* the bound are certain too. With two workers the bound is exact after one packet.
class Horizon {
 public:
  Horizon(std::uint32_t self, std::uint32_t workers);

  void note_floor(std::uint32_t worker, const VirtualTime& floor) { floors_[worker] = floor; }
  /// Not for batches to this worker, which come with the news of them.
  void note_sent(std::uint32_t from, std::uint32_t to, const VirtualTime& earliest);
  void note_received(std::uint32_t from, std::uint32_t to, std::uint64_t batches);

  /// Valid between packets. It leaves out this worker's own floor.
  VirtualTime bound() const;

 private:
  struct Batch {
    std::uint64_t number = 0;
    VirtualTime earliest;
  };
  struct Link {
    std::uint64_t sent = 0;
    std::uint64_t received = 0;
    /// Times rise: a batch is dropped when a later one is no later in time.
    std::vector<Batch> in_transit;
  };

  Link& link(std::uint32_t from, std::uint32_t to) { return links_[from * floors_.size() + to]; }

  std::vector<VirtualTime> floors_;
  std::vector<Link> links_;
  std::vector<const Link*> busy_links_;  ///< Those with batches in transit.
};

}  // namespace vsim::runtime
