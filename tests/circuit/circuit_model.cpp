#include "tests/circuit/circuit_model.h"

#include <stdexcept>

#include "runtime/circuit/circuit_time.h"
#include "runtime/circuit/lookahead.h"
#include "runtime/circuit/outbox.h"

namespace vsim::test {
namespace {

using namespace runtime;
using namespace runtime::circuit;

class IrreversibleProcess : public LogicalProcess {
 public:
  explicit IrreversibleProcess(CircuitModel& model) : model_(model) {}
  void undo(Bytes /*record*/) final { throw std::logic_error("an irreversible LP was rolled back"); }
  void save(ByteBuffer& /*state*/) const final { throw std::logic_error("an irreversible LP was moved"); }
  void load(Bytes /*state*/) final { throw std::logic_error("an irreversible LP was moved"); }

 protected:
  VirtualTime next_change() const {
    return next_ == model_.circuit.stimulus.end() ? kNever : sampling_time(start_of_tick(next_->first));
  }

  CircuitModel& model_;
  std::map<ir::Tick, Assignments>::const_iterator next_ =
      model_.circuit.stimulus.lower_bound(model_.first_tick);
};

class Watcher final : public IrreversibleProcess {
 public:
  using IrreversibleProcess::IrreversibleProcess;

  VirtualTime next_time() const override { return model_.sampled ? next_change() : kNever; }
  void execute(Step& step) override {
    const ir::Netlist& netlist = model_.circuit.netlist;
    for (const Message& message : step.messages) {
      for (ByteReader in(message.payload); !in.empty();) {
        const auto change = in.get<Change>();
        model_.unsettled |= change.kind == Change::Kind::Unsettled;
        if (change.kind != Change::Kind::Net) continue;
        const ir::NetId net = model_.graph.lps[ir::kBehaviourLp].inputs[change.target];
        model_.watched[net] = change.word;
        if (!model_.sampled && ir::is_derived(netlist[net]))
          record(model_.waves, netlist, net, step.now.tick, change.word);
      }
    }
    if (model_.unsettled) step.stop(step.now);
    if (step.now != next_time()) return;
    for (const auto& [net, value] : model_.watched) record(model_.waves, netlist, net, step.now.tick, value);
    ++next_;
  }
};

class Stimulus final : public IrreversibleProcess {
 public:
  using IrreversibleProcess::IrreversibleProcess;

  VirtualTime next_time() const override { return next_change(); }
  void execute(Step& step) override {
    if (step.now.tick == 0 && !model_.sampled) {
      for (std::uint32_t lp = ir::kFirstCellLp; lp < model_.lp_count(); ++lp) {
        outbox_.put(outbox_.route_to(lp), {.kind = Change::Kind::StartTrace});
      }
    }
    if (std::next(next_) == model_.circuit.stimulus.end()) step.stop(end_of_tick(model_.circuit.last_tick));
    for (const auto& [net, value] : next_++->second) {
      for (const ir::Export& out : model_.graph.lps[ir::kStimulusLp].exports) {
        if (out.net == net) outbox_.put(outbox_.route_to(out.reader), {Change::Kind::Net, out.port, value});
      }
    }
    outbox_.flush(step);
  }

 private:
  Outbox outbox_;
};

}  // namespace

CircuitModel::CircuitModel(const Circuit& source, const partition::Options& options, codegen::JitMode jit)
    : circuit(source),
      graph(partition::partition(source.netlist, source.observed, options)),
      cells({.jit = jit, .cache = false}) {
  partition::verify(source.netlist, graph);
}

std::unique_ptr<LogicalProcess> CircuitModel::create(LpId lp) {
  if (index(lp) == ir::kBehaviourLp)
    return with_promises(std::make_unique<Watcher>(*this), lp, graph, first_tick);
  if (index(lp) == ir::kStimulusLp)
    return with_promises(std::make_unique<Stimulus>(*this), lp, graph, first_tick);
  return cells.create(circuit.netlist, graph, lp, rest ? &*rest : nullptr);
}

void CircuitModel::hand_over(LpId lp, const LogicalProcess& process, ByteBuffer& state) {
  if (!irreversible(lp)) CellModel::hand_over(process, state);
}

void CircuitModel::regroup(const partition::Options& options, ir::Tick tick) {
  graph = partition::partition(circuit.netlist, circuit.observed, options);
  partition::verify(circuit.netlist, graph);
  rest.emplace(circuit.netlist, handed_over.bytes());
  handed_over.clear();
  first_tick = circuit.stimulus.upper_bound(tick)->first;
}

void CircuitModel::commit(VirtualTime at, LpId /*lp*/, Bytes traced_nets) {
  for (ByteReader in(traced_nets); !in.empty();) {
    const auto traced = in.get<TracedNet>();
    record(waves, circuit.netlist, traced.net, at.tick, traced.word);
  }
}

}  // namespace vsim::test
