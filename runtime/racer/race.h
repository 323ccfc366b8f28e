// What the threads of one run share.
#pragma once

#include <vector>

#include "runtime/engine/options.h"
#include "runtime/racer/entity.h"
#include "runtime/racer/huge_page_allocator.h"
#include "runtime/racer/window.h"

namespace vsim::runtime::racer {

/// A message sent in this round, followed by its payload. It is conditional: it counts only if `sent_at`
/// ends up inside the window.
struct Parcel {
  VirtualTime sent_at;
  VirtualTime at;
  LpId source{};
  LpId destination{};
  std::uint64_t serial = 0;
  std::size_t size = 0;
};

/// A step run in this round.
struct Visit {
  VirtualTime time;
  std::uint64_t events = 0;
  std::uint64_t work = 0;
  LpId lp{};
  bool reschedules = false;  ///< It changed the entity's next time, and the owner does not know.
};

/// An unconditional message that left its mailbox for a step that may yet be rolled back.
struct TakenLetter {
  Letter* letter = nullptr;
  LpId lp{};
};

/// What one thread did in the execute phase to the entities of one owner, for that owner's commit phase.
/// These lists take the place of the paper's event list in each entity.
struct alignas(kCacheLine) Handover {
  ByteBuffer parcels;
  std::vector<TakenLetter> taken;
  std::vector<Visit> visits;
};

/// A record from `Step::emit`, whose bytes lie in the thread's `Emissions`.
struct Emission {
  VirtualTime time;
  LpId lp{};
  std::size_t offset = 0;
  std::size_t size = 0;
};

struct Emissions {
  std::vector<Emission> records;
  ByteBuffer bytes;
};

struct Race {
  Race(Model& model, const RunOptions& options);

  Handover& handover(std::uint32_t runner, std::uint32_t owner) {
    return handovers[runner * threads + owner];
  }

  Window window;
  Model& model;
  const RunOptions& options;
  const std::uint32_t threads;
  std::vector<Entity, HugePageAllocator<Entity>> entities;
  // By LP. They lie apart from the entities so that sending does not touch the destination.
  std::vector<std::uint16_t, HugePageAllocator<std::uint16_t>> owners;
  std::vector<bool> irreversible;
  std::vector<Handover> handovers;
  std::vector<std::uint64_t> work_by_lp;  ///< With `RunOptions::record_history` only.
  std::uint64_t round = 0;
  VirtualTime earliest_elsewhere;  ///< At the start of the round, on any thread but 0.
  // Set by `Step::stop`, on thread 0.
  bool stopped = false;
  VirtualTime end = kNever;  ///< Only earlier events run.
};

}  // namespace vsim::runtime::racer
