// All that an engine knows of what it simulates.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "runtime/engine/bytes.h"
#include "runtime/engine/virtual_time.h"

namespace vsim::runtime {

enum class LpId : std::uint32_t {};

constexpr std::uint32_t index(LpId lp) { return static_cast<std::uint32_t>(lp); }

struct Message {
  LpId source;
  Bytes payload;
};

/// One execution of one LP: what the engine hands in, and the LP's only way to act on the world.
class Step {
 public:
  /// The earlier of the LP's own `next_time()` and its first pending message.
  VirtualTime now;
  /// Every message for `now`, ordered by source LP and then as sent. Valid until `execute` returns.
  std::span<const Message> messages;
  /// Null when the step is certain. Otherwise the LP appends what it needs to take the step back, and gets
  /// exactly those bytes in `LogicalProcess::undo`. Earlier bytes in the buffer are the engine's.
  ByteBuffer* undo = nullptr;
  /// No message can arrive before this time, so the LP may go on through its own later events while they
  /// are earlier than it, setting `now` to each. `send` lowers it to the message's time. It is never after
  /// `now` in an uncertain step. An LP that runs ahead returns every millisecond or so.
  VirtualTime limit;
  /// The LP adds the events it processed; the engine counts them as committed or rolled back.
  std::uint64_t events = 0;
  /// The LP adds its effort in rough nanoseconds, for the load balancers. It is not a clock reading.
  std::uint64_t work = 0;

  /// Copies `payload` to another LP, or this one, for a time after `now`. Times that rise from one message
  /// to the next between two LPs are the fast case.
  virtual void send(LpId to, VirtualTime at, Bytes payload) = 0;
  /// Copies `record`, stamped `now`, for `Model::commit`.
  virtual void emit(Bytes record) = 0;
  /// Ends the run once every event up to and including `last` has run. Irreversible LPs only.
  virtual void stop(VirtualTime last) = 0;

 protected:
  ~Step() = default;
};

/// The unit of scheduling, rollback and migration. Its own future events are part of its state.
class LogicalProcess {
 public:
  virtual ~LogicalProcess() = default;

  /// The time of the LP's next own event, or `kNever`. After `execute` it is later than `step.now`.
  virtual VirtualTime next_time() const = 0;
  /// An exception from a certain step ends the run on every worker. An uncertain step must not throw.
  virtual void execute(Step& step) = 0;
  /// Takes back the latest step that has not been taken back yet.
  virtual void undo(Bytes record) = 0;

  /// The whole state, for `load` on a newly created LP of the same id: migration across ranks, checkpoints.
  virtual void save(ByteBuffer& state) const = 0;
  virtual void load(Bytes state) = 0;
};

class Model {
 public:
  virtual ~Model() = default;

  virtual std::uint32_t lp_count() const = 0;
  /// Builds an LP in its initial state. Workers call this at the same time, each for its own LPs.
  virtual std::unique_ptr<LogicalProcess> create(LpId lp) = 0;
  /// The worker, below `workers`, on which an LP starts.
  virtual std::uint32_t initial_worker(LpId lp, std::uint32_t workers) const = 0;
  /// An irreversible LP touches the outside world: it stays on worker 0 and runs only certain steps.
  virtual bool irreversible(LpId /*lp*/) const { return false; }
  /// The natural unit of optimism windows in ticks, such as the clock period, or 0 while it is unknown.
  /// Called on worker 0.
  virtual std::uint64_t period() const { return 0; }

  /// Receives each emitted record once it is committed, on worker 0, in order of time. Records of one
  /// time keep their order within an LP.
  virtual void commit(VirtualTime /*at*/, LpId /*lp*/, Bytes /*record*/) {}
  /// Called on the LP's worker when the run is over and the LP is in its last committed state.
  /// What it appends goes to `collect`, on worker 0, in order of LP.
  virtual void summarize(LpId /*lp*/, const LogicalProcess& /*process*/, ByteBuffer& /*summary*/) {}
  /// Called in place of `summarize` when the run ends at rest; see `RunOptions::end_at_rest`.
  virtual void hand_over(LpId /*lp*/, const LogicalProcess& /*process*/, ByteBuffer& /*state*/) {}
  virtual void collect(LpId /*lp*/, Bytes /*summary*/) {}
};

}  // namespace vsim::runtime
