// What workers say to each other. A packet is the sender's number and then items: a tag, its struct, and for
// some a counted string of bytes. All ranks run the same program, so structs travel as they are.
#pragma once

#include <cstdint>

#include "runtime/engine/model.h"
#include "runtime/engine/statistics.h"

namespace vsim::runtime::packet {

enum class Tag : std::uint8_t {
  Event,
  Rollback,
  Floor,
  Sent,
  Received,
  Stop,
  Round,
  Pause,
  Arrive,
  Move,
  Immigrant,
  Finish,
  Report,
  Records,
  Images,
  Final,
};

/// A message between LPs, with its payload.
struct Event {
  static constexpr Tag kTag = Tag::Event;
  LpId source{};
  LpId to{};
  VirtualTime at;
  VirtualTime sent;
};

/// The rb-message: cancels all that went down this channel before it and was sent at or after `sent`.
struct Rollback {
  static constexpr Tag kTag = Tag::Rollback;
  LpId source{};
  LpId to{};
  VirtualTime sent;
};

// For `Horizon`. Every packet ends with these.

struct Floor {
  static constexpr Tag kTag = Tag::Floor;
  VirtualTime time;
};

struct Sent {
  static constexpr Tag kTag = Tag::Sent;
  std::uint64_t to = 0;
  VirtualTime earliest;
};

struct Received {
  static constexpr Tag kTag = Tag::Received;
  std::uint64_t from = 0;
  std::uint64_t batches = 0;
};

// To every worker, the sender included.

/// No event at or after `end` is to run.
struct Stop {
  static constexpr Tag kTag = Tag::Stop;
  VirtualTime end;
};

/// Opens a control round. Each worker answers with `Records` and a `Report`.
struct Round {
  static constexpr Tag kTag = Tag::Round;
  std::uint64_t window = 0;
  std::uint64_t balance_epoch = 0;  ///< Counts the balancer's decisions.
};

/// Brings all workers to a committed cut. The balancer's `Transfer`s follow.
struct Pause {
  static constexpr Tag kTag = Tag::Pause;
  bool checkpoint = false;
  bool interrupt = false;  ///< The run ends at the cut.
  bool rest = false;       ///< The run ends at the cut if the model is at rest there.
};

/// The sender has reached the next barrier of a pause.
struct Arrive {
  static constexpr Tag kTag = Tag::Arrive;
  VirtualTime least_cut;
  std::uint64_t restless = 0;  ///< At the cut, the sender has something pending that rules out a rest.
};

struct Move {
  static constexpr Tag kTag = Tag::Move;
  LpId lp{};
  std::uint32_t to = 0;
};

/// An `LpImage` follows, for its new worker alone.
struct Immigrant {
  static constexpr Tag kTag = Tag::Immigrant;
};

/// Every step before `end` has run and is final. Each worker answers with `Records` and a `Final`.
struct Finish {
  static constexpr Tag kTag = Tag::Finish;
  VirtualTime end;
  Ending ending = Ending::Exhausted;
  std::uint32_t failed = 0;
};

// To worker 0.

/// Totals since the start. The worker's row of the traffic matrix follows.
struct Report {
  static constexpr Tag kTag = Tag::Report;
  Counters counters;
  VirtualTime gvt;  ///< The worker has sent all its records before this time.
  VirtualTime latest_committed;
  double busy_seconds = 0;
  double idle_seconds = 0;
  double step_seconds = 0;
  std::uint64_t peak_uncommitted_bytes = 0;
  std::uint64_t pauses_finished = 0;
  std::uint32_t lps = 0;
  std::uint32_t interrupted = 0;
};

/// Committed records follow, each as `append_record` writes it.
struct Records {
  static constexpr Tag kTag = Tag::Records;
};

/// The `LpImage`s of all the worker's LPs follow, for a checkpoint.
struct Images {
  static constexpr Tag kTag = Tag::Images;
};

/// The worker's last word. For each of its LPs follow an `LpResult` and the counted summary.
struct Final {
  static constexpr Tag kTag = Tag::Final;
  bool failed = false;
};

struct LpResult {
  std::uint64_t lp = 0;
  std::uint64_t work = 0;
};

inline void append_counted(ByteBuffer& out, Bytes bytes) {
  out.put(std::uint64_t{bytes.size()});
  out.append(bytes);
}

inline Bytes take_counted(ByteReader& in) { return in.take(in.get<std::uint64_t>()); }

inline void append_record(ByteBuffer& out, const VirtualTime& at, LpId lp, Bytes record) {
  out.put(at);
  out.put(lp);
  append_counted(out, record);
}

/// The bytes of an array, as a vector again.
template <Plain T>
std::vector<T> copy_array(Bytes bytes) {
  std::vector<T> items;
  for (ByteReader in(bytes); !in.empty();) items.push_back(in.get<T>());
  return items;
}

}  // namespace vsim::runtime::packet
