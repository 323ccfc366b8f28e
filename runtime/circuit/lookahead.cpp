#include "runtime/circuit/lookahead.h"

#include "runtime/circuit/circuit_time.h"

namespace vsim::runtime::circuit {
namespace {

/// Passes a step on, and notes whether anything was sent.
class WatchedStep final : public Step {
 public:
  explicit WatchedStep(Step& outer) : Step(outer), outer_(outer) {}

  void send(LpId to, VirtualTime at, Bytes payload) override {
    catch_up().send(to, at, payload);
    limit = outer_.limit;
    has_sent = true;
  }
  void emit(Bytes record) override { catch_up().emit(record); }
  void stop(VirtualTime last) override {
    catch_up().stop(last);
    limit = outer_.limit;
  }

  Step& catch_up() {
    outer_.now = now;
    outer_.events = events;
    outer_.work = work;
    return outer_;
  }

  bool has_sent = false;

 private:
  Step& outer_;
};

class PromisingProcess final : public LogicalProcess {
 public:
  PromisingProcess(std::unique_ptr<LogicalProcess> inner, LpId lp, const ir::LpGraph& graph,
                   ir::Tick first_tick)
      : inner_(std::move(inner)),
        lp_(lp),
        lp_count_(graph.lps.size()),
        coupled_ticks_(*graph.coupled_ticks),
        state_{.promised = first_tick} {}

  VirtualTime next_time() const override {
    return state_.has_promised ? inner_->next_time() : start_of_tick(state_.promised);
  }

  void execute(Step& step) override {
    WatchedStep watched(step);
    if (!step.messages.empty() || inner_->next_time() == step.now) inner_->execute(watched);
    watched.catch_up();
    const ir::Tick next = inner_->next_time().tick;
    if (state_.has_promised && !watched.has_sent && next == state_.promised) return;
    state_ = {next, true};
    const VirtualTime arrival = arrival_time(step.now, true);
    const Change promise{Change::Kind::Promise, index(lp_), {next, arrival.tick + coupled_ticks_ + 1}};
    for (std::uint32_t lp = ir::kFirstCellLp; lp < lp_count_; ++lp)
      step.send(LpId{lp}, arrival, bytes_of(promise));
  }

  void undo(Bytes record) override { inner_->undo(record); }
  void save(ByteBuffer& out) const override {
    out.put(state_);
    inner_->save(out);
  }
  void load(Bytes saved) override {
    ByteReader in(saved);
    state_ = in.get<State>();
    inner_->load(in.rest());
  }

 private:
  struct State {
    ir::Tick promised = 0;  ///< Until it has promised, the tick in which it will.
    bool has_promised = false;
  };

  std::unique_ptr<LogicalProcess> inner_;
  LpId lp_;
  std::size_t lp_count_;
  ir::Tick coupled_ticks_;
  State state_;
};

}  // namespace

std::unique_ptr<LogicalProcess> with_promises(std::unique_ptr<LogicalProcess> inner, LpId lp,
                                              const ir::LpGraph& graph, ir::Tick first_tick) {
  if (!graph.coupled_ticks) return inner;
  return std::make_unique<PromisingProcess>(std::move(inner), lp, graph, first_tick);
}

}  // namespace vsim::runtime::circuit
