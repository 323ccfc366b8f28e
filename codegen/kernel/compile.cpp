// Puts an LP's program together from its scheduled nodes.
#include <algorithm>
#include <bit>
#include <map>
#include <unordered_map>
#include <utility>

#include "codegen/kernel/layout.h"
#include "codegen/kernel/program.h"
#include "codegen/kernel/sampler_groups.h"

namespace vsim::codegen {
namespace {

using ir::CellKind;

template <class T>
std::uint32_t size_of(const std::vector<T>& list) {
  return static_cast<std::uint32_t>(list.size());
}

/// Copies entries of one of the netlist's tables into the program, each once.
class Borrowed {
 public:
  template <class T>
  std::uint32_t take(std::uint32_t entry, const std::vector<T>& from, std::vector<T>& to) {
    const auto [known, is_new] = taken_.try_emplace(entry, size_of(to));
    if (is_new) to.push_back(from[entry]);
    return known->second;
  }

 private:
  std::unordered_map<std::uint32_t, std::uint32_t> taken_;
};

class Assembler {
 public:
  Assembler(const ir::Netlist& netlist, const ir::LpGraph& lps, std::uint32_t lp, NodeGraph& graph)
      : netlist_(netlist),
        lps_(lps),
        lp_(lp),
        graph_(graph),
        schedule_(schedule(graph)),
        layout_(graph, schedule_, program_),
        is_gate_(graph.nodes.size()) {}

  Program run() {
    gather_polled_gates(graph_, schedule_);
    place_values();
    for (std::uint32_t block = 0; block < schedule_.blocks.size(); ++block) add_ops(block);
    add_sinks();
    add_exports();
    for (const NamedNode& traced : graph_.traced)
      program_.traced.push_back({traced.net, place_of(traced.node)});
    program_.traces_computed = !graph_.traced.empty();
    layout_.reserve(kChunkBytes);
    connect(layout_, std::move(readers_), graph_.nodes.size(), program_);
    program_.hears_only_updates = lps_.exchanges_only_updates;
    program_.port_nets = lps_.lps[lp_].inputs;
    program_.first_lazy = schedule_.first_lazy;
    program_.data.tables = graph_.tables.release();
    program_.data.primitives = std::move(graph_.primitives);
    program_.data.memories = std::move(graph_.memories);
    return std::move(program_);
  }

 private:
  Place place_of(NodeId node) const { return layout_.place_of(node); }
  const ir::Clocking& clocking_of(const Sink& sink) const {
    return netlist_.clockings[netlist_[sink.net].attribute];
  }
  void listen(NodeId node, Listener::Kind kind, std::uint32_t target) {
    if (graph_.nodes[node].role != Node::Role::Constant)
      readers_.listeners.push_back({node, Listener{kind, target}});
  }

  void place_values() {
    std::vector<NodeId> bit_ports = graph_.ports;
    std::erase_if(bit_ports, [&](NodeId port) { return graph_.nodes[port].holds_word(); });
    program_.bit_ports = layout_.place_region(std::move(bit_ports));
    for (const NodeId port : graph_.ports) layout_.place_signal(port);
    for (const Sink& sink : graph_.sinks) {
      if (sink.kind == Sink::Kind::Gate) {
        readers_.gate_outputs.push_back(sink.output);
      } else if (sink.kind != Sink::Kind::Register && sink.kind != Sink::Kind::MemoryWrite) {
        signal_of_[sink.output] = layout_.place_signal(sink.output);
      }
    }
    place_banks();
    for (const Schedule::Block& block : schedule_.blocks) place_block(block);
    place_memories();
    program_.arena.reserve(program_.arena.size() * 2 + readers_.gate_outputs.size() * sizeof(Gate));
    program_.first_gate = layout_.reserve(readers_.gate_outputs.size() * sizeof(Gate));
    if (!graph_.pin_delays.empty())
      program_.first_pin_history = layout_.reserve(readers_.gate_outputs.size() * sizeof(PinHistory));
    Slot slot = program_.first_gate + offsetof(Gate, value);
    for (const NodeId output : readers_.gate_outputs) {
      layout_.place(output, std::exchange(slot, slot + sizeof(Gate)));
      is_gate_[output] = true;
    }
  }

  void place_banks() {
    std::map<std::vector<std::uint64_t>, std::uint32_t> by_triggers;
    std::vector<std::uint64_t> key;
    for (const Sink& sink : graph_.sinks) {
      if (sink.kind != Sink::Kind::Register) continue;
      const ir::Clocking& clocking = clocking_of(sink);
      key = {clocking.delay, clocking.blocking ? 1U : 0U};
      for (std::size_t trigger = 0; trigger < clocking.edges.size(); ++trigger) {
        key.push_back(std::uint64_t{graph_.inputs(sink)[trigger + 1]} << 16 | clocking.edges[trigger]);
      }
      const auto [known, is_new] = by_triggers.try_emplace(key, size_of(bank_members_));
      if (is_new) bank_members_.emplace_back();
      bank_members_[known->second].push_back(&sink);
    }
    for (const auto& members : bank_members_) place_bank(members);
  }

  void place_bank(const std::vector<const Sink*>& members) {
    std::vector<NodeId> outputs;
    std::vector<NodeId> data;
    for (const Sink* sink : members) {
      outputs.push_back(sink->output);
      data.push_back(graph_.inputs(*sink)[0]);
    }
    const Bank bank{clocking_of(*members[0]), layout_.place_together(data), layout_.place_region(outputs)};
    for (const Sink* sink : members) program_.traced.push_back({sink->net, place_of(sink->output)});
    program_.banks.push_back(bank);
  }

  void place_block(const Schedule::Block& block) {
    std::vector<NodeId> outputs;
    for (const NodeId node : block.nodes) {
      if (schedule_.escapes[node]) outputs.push_back(node);
    }
    program_.blocks.push_back({.outputs = layout_.place_region(std::move(outputs)), .stage = block.stage});
    layout_.place_scratch(block);
  }

  void place_memories() {
    std::uint32_t images = 0;
    for (MemoryCopy& memory : graph_.memories) {
      copy_of_memory_.emplace(index(memory.id), copy_of_memory_.size());
      memory.place = memory.in_arena() ? layout_.reserve(memory.shape.size * sizeof(ir::Word)) : images++;
      for (std::uint64_t word = 0; memory.in_arena() && word < memory.shape.size; ++word) {
        store(program_.arena.data(), memory.place + word * sizeof(ir::Word), memory.shape.fill);
      }
    }
    program_.memory_readers.resize(graph_.memories.size());
  }

  void add_ops(std::uint32_t block) {
    const std::vector<NodeId>& nodes = schedule_.blocks[block].nodes;
    program_.blocks[block].ops = {size_of(program_.ops), size_of(nodes)};
    std::vector<NodeId> inputs;
    for (const NodeId id : nodes) {
      const Node& node = graph_.nodes[id];
      Op op{.kind = node.kind,
            .width = node.width,
            .input_width = node.input_count > 0 ? graph_.nodes[node.inputs[0]].width : node.width,
            .input_count = node.input_count,
            .attribute = node.is(OpKind::Latch) ? 0 : node.attribute,
            .output = place_of(id).slot};
      for (unsigned pin = 0; pin < node.input_count; ++pin) {
        op.inputs[pin] = place_of(node.inputs[pin]).slot;
        if (schedule_.block_of[node.inputs[pin]] != block) inputs.push_back(node.inputs[pin]);
      }
      program_.ops.push_back(op);
      if (node.is(OpKind::MemoryRead)) program_.memory_readers[node.attribute].push_back(block);
    }
    listen_to_inputs(block, inputs);
  }

  void listen_to_inputs(std::uint32_t block, std::vector<NodeId>& inputs) {
    if (block >= schedule_.first_lazy &&
        std::erase_if(inputs, [&](NodeId input) { return is_gate_[input]; }) > 0)
      program_.polled_blocks.push_back(block);
    std::ranges::sort(inputs);
    inputs.erase(std::ranges::unique(inputs).begin(), inputs.end());
    for (const NodeId input : inputs) listen(input, Listener::Kind::Block, block);
  }

  void add_sinks() {
    std::vector<const Sink*> ports;
    for (const Sink& sink : graph_.sinks) {
      switch (sink.kind) {
        case Sink::Kind::Gate: add_gate(sink); break;
        case Sink::Kind::Element:
        case Sink::Kind::Copy: add_element(sink); break;

        case Sink::Kind::MemoryWrite: ports.push_back(&sink); break;
        case Sink::Kind::Sampler:
        case Sink::Kind::Register: break;
      }
    }
    for (const SinkGroup& group : group_samplers(netlist_, graph_)) add_group(group);
    for (std::uint32_t bank = 0; bank < bank_members_.size(); ++bank) {
      add_sampler(*bank_members_[bank][0], {.kind = Sampler::Kind::Bank, .detail = bank});
    }
    std::ranges::sort(ports, {}, &Sink::net);
    for (std::size_t next = 0; next < ports.size(); ++next)
      add_memory_port(*ports[next], next > 0 && has_same_triggers(*ports[next - 1], *ports[next]));
  }

  std::uint16_t gate_delays_of(const ir::Delay& delay) {
    const auto narrow = [](ir::Tick ticks) { return static_cast<std::uint16_t>(ticks); };
    const GateDelays delays{narrow(delay.fall), narrow(delay.rise), narrow(delay.turn_off),
                            narrow(std::min({delay.rise, delay.fall, delay.turn_off}))};
    const auto [known, is_new] =
        gate_delays_.try_emplace(std::bit_cast<std::uint64_t>(delays), size_of(program_.gate_delays));
    if (is_new) program_.gate_delays.push_back(delays);
    return static_cast<std::uint16_t>(known->second);
  }

  /// For a gate with module paths, a bound on them that the tick wheel then reaches.
  ir::Delay delay_of(const Sink& gate) const {
    const ir::Cell& cell = netlist_[gate.net];
    if (cell.kind != CellKind::PathDelay) return netlist_.delays[cell.delay];
    ir::Tick longest = 0;
    for (const ir::ModulePath& path : netlist_.path_sets[cell.attribute].paths)
      longest = std::max(longest, std::ranges::max(path.delays));
    longest = std::min(longest, kLongestGateDelay);
    return {longest, longest, longest};
  }

  /// A gate without paths has the same delays from every pin.
  void add_pin_history(const Sink& sink, const Gate& gate) {
    PinDelays delays;
    for (std::size_t transition = 0; transition < delays.size(); ++transition)
      delays[transition].fill(program_.gate_delays[gate.delays][transition % 4]);
    if (graph_.pin_delays.contains(sink.net)) delays = graph_.pin_delays.at(sink.net);
    const auto [known, is_new] = pin_delays_.try_emplace(delays, size_of(program_.pin_delays));
    if (is_new) program_.pin_delays.push_back(delays);
    store(program_.arena.data(), program_.first_pin_history + program_.gate_nets.size() * sizeof(PinHistory),
          PinHistory{.delays = known->second, .seen = static_cast<std::uint8_t>(gate.entry)});
  }

  void add_gate(const Sink& sink) {
    const std::uint32_t name = size_of(program_.gate_nets) * kUnitsPerGate;
    const Node& function = graph_.nodes[graph_.inputs(sink)[0]];
    Gate gate{.entry = function.attribute * static_cast<std::uint32_t>(sizeof(Table)),
              .rare = sink.counted ? std::uint8_t{0} : Gate::kUncounted,
              .delays = gate_delays_of(delay_of(sink))};
    for (unsigned pin = 0; pin < function.input_count; ++pin) {
      gate.entry |= program_.arena[place_of(function.inputs[pin]).slot] << pin;
      readers_.pins.push_back({function.inputs[pin], name << kGatePinShift | kCodeX << pin});
    }
    store(program_.arena.data(), program_.first_gate + name * kGateUnit, gate);
    if (!graph_.pin_delays.empty()) add_pin_history(sink, gate);
    program_.gate_nets.push_back(sink.net);
  }

  /// `unheard` has a bit for each input whose changes do not wake the target.
  Range add_inputs(std::span<const NodeId> inputs, Listener::Kind kind, std::uint32_t target,
                   std::uint64_t unheard = 0) {
    const Range range{size_of(program_.places), static_cast<std::uint32_t>(inputs.size())};
    for (const NodeId input : inputs) {
      program_.places.push_back(place_of(input));
      if ((unheard & 1) == 0) listen(input, kind, target);
      unheard >>= 1;
    }
    return range;
  }

  Place history_of(NodeId node) {
    const auto [known, is_new] = histories_.try_emplace(node);
    if (!is_new) return {known->second};
    known->second = layout_.reserve(sizeof(Element::InputHistory));
    program_.arena[known->second + offsetof(Element::InputHistory, value)] = kCodeX;
    program_.elements.push_back(
        {.kind = Element::Kind::Historian,
         .state = known->second,
         .inputs = add_inputs({&node, 1}, Listener::Kind::Element, size_of(program_.elements))});
    return {known->second};
  }

  void add_element(const Sink& sink) {
    const ir::Cell& cell = netlist_[sink.net];
    const bool is_path = cell.kind == CellKind::PathDelay;
    std::vector<Place> histories;
    for (const NodeId input : graph_.inputs(sink).subspan(1)) histories.push_back(history_of(input));
    Element element{.width = cell.width,
                    .counted = sink.counted && cell.kind != CellKind::Feedback,
                    .net = sink.net,
                    .output = signal_of_.at(sink.output),
                    .state = layout_.reserve(sizeof(Element::State)),
                    .inputs = add_inputs(graph_.inputs(sink).first(1), Listener::Kind::Element,
                                         size_of(program_.elements))};
    store(program_.arena.data(), element.state, Element::State{ir::Word::all_x(cell.width)});
    program_.places.insert(program_.places.end(), histories.begin(), histories.end());
    element.inputs.count += size_of(histories);
    if (is_path) {
      element.kind = Element::Kind::Path;
      element.timing = path_sets_.take(cell.attribute, netlist_.path_sets, program_.path_sets);
    } else if (cell.kind == CellKind::Transport) {
      element.kind = Element::Kind::Transport;
      element.timing = size_of(program_.delays);
      program_.delays.push_back({.rise = netlist_.ticks[cell.attribute]});
    } else if (cell.kind == CellKind::Feedback) {
      element.kind = Element::Kind::Feedback;
    } else {
      element.timing = delays_.take(cell.delay, netlist_.delays, program_.delays);
    }
    program_.elements.push_back(element);
    program_.traced.push_back({sink.net, place_of(sink.output)});
  }

  void add_sampler(const Sink& sink, Sampler sampler, std::uint64_t unheard = 0) {
    const auto inputs = graph_.inputs(sink).subspan(sink.first_trigger());
    sampler.net = sink.net;
    sampler.inputs = add_inputs(inputs, Listener::Kind::Sampler, size_of(program_.samplers), unheard);
    sampler.seen = layout_.reserve(inputs.size());
    std::fill_n(program_.arena.begin() + sampler.seen, inputs.size(), kCodeX);
    program_.samplers.push_back(sampler);
  }

  void add_group(const SinkGroup& group) {
    const Sink& first = *group.members[0];
    if (group.members.size() == 1) return add_udp_or_check(first, {}, 0);
    const std::uint32_t number = size_of(program_.sampler_groups);
    const std::uint32_t watcher = size_of(program_.samplers);
    program_.sampler_groups.push_back(
        {watcher,
         {watcher + 1, size_of(group.members)},
         layout_.reserve((group.members.size() + 63) / 64 * sizeof(std::uint64_t))});
    Sampler sampler{.kind = group.watcher, .group = number};
    if (group.watcher == Sampler::Kind::Clock) {
      sampler.clock_pin = clock_pin(first);
    } else {
      sampler.detail = size_of(program_.checks);
      sampler.state = layout_.reserve_for(CheckState{});
      program_.checks.push_back(strictest_check(netlist_, group));
    }
    add_sampler(first, sampler, ~watched_pins(group.watcher, first));
    for (const Sink* member : group.members)
      add_udp_or_check(*member, {.group = number}, watched_pins(group.watcher, *member));
  }

  unsigned clock_pin(const Sink& udp) const {
    return clock_pin_of(netlist_.udps[netlist_[udp.net].attribute]);
  }

  std::uint64_t watched_pins(Sampler::Kind watcher, const Sink& member) const {
    if (watcher == Sampler::Kind::Clock) return std::uint64_t{1} << clock_pin(member);
    return watcher == Sampler::Kind::Twins ? 0b11 : 0b01;
  }

  void add_udp_or_check(const Sink& sink, Sampler sampler, std::uint64_t unheard) {
    constexpr std::uint64_t kConditionPins = 0b1100;
    const ir::Cell& cell = netlist_[sink.net];
    sampler.output = signal_of_.at(sink.output);
    if (cell.kind == CellKind::SequentialUdp) {
      sampler.kind = Sampler::Kind::Udp;
      sampler.clock_pin = clock_pin(sink);
      sampler.detail = udps_.take(cell.attribute, netlist_.udps, program_.udps);
      sampler.state = layout_.reserve_for(code_of(netlist_.udps[cell.attribute].initial));
    } else {
      sampler.kind = Sampler::Kind::Check;
      unheard |= kConditionPins;
      sampler.detail = checks_.take(cell.attribute, netlist_.timing_checks, program_.checks);
      sampler.state = layout_.reserve_for(CheckState{});
    }
    add_sampler(sink, sampler, unheard);
    program_.traced.push_back({sink.net, place_of(sink.output)});
  }

  bool has_same_triggers(const Sink& a, const Sink& b) const {
    return clocking_of(a).edges == clocking_of(b).edges &&
           std::ranges::equal(graph_.inputs(a).subspan(a.first_trigger()),
                              graph_.inputs(b).subspan(b.first_trigger()));
  }

  void add_memory_port(const Sink& sink, bool joins_last) {
    const auto inputs = graph_.inputs(sink);
    const std::uint32_t memory = index(clocking_of(sink).memory);
    MemoryPort port{.clocking = clocking_of(sink),
                    .size = netlist_.memories[memory].size,
                    .address = place_of(inputs[0]),
                    .data = place_of(inputs[1]),
                    .mask = place_of(inputs[2]),
                    .readers = lps_.memory_readers[memory]};
    if (std::erase(port.readers, lp_) > 0) port.copy = copy_of_memory_.at(memory);
    if (joins_last) {
      ++program_.samplers.back().port_count;
    } else {
      add_sampler(sink, {.kind = Sampler::Kind::MemoryPort, .detail = size_of(program_.memory_ports)});
    }
    program_.memory_ports.push_back(std::move(port));
  }

  void add_exports() {
    ir::NetId counted = ir::kNoNet;
    for (const ir::Export& out : lps_.lps[lp_].exports) {
      const bool counts =
          out.reader < ir::kFirstCellLp && ir::is_immediate(netlist_[out.net]) && out.net != counted;
      if (counts) counted = out.net;
      const NodeId node = graph_.exports[program_.exports.size()];
      listen(node, Listener::Kind::Export, size_of(program_.exports));
      program_.exports.push_back({out.reader, out.port, place_of(node), counts});
    }
  }

  const ir::Netlist& netlist_;
  const ir::LpGraph& lps_;
  std::uint32_t lp_;
  NodeGraph& graph_;
  Program program_;
  Schedule schedule_;
  Layout layout_;
  Readers readers_;
  std::vector<bool> is_gate_;
  std::vector<std::vector<const Sink*>> bank_members_;
  std::unordered_map<NodeId, std::uint32_t> signal_of_;
  std::unordered_map<std::uint32_t, std::uint32_t> copy_of_memory_;
  std::unordered_map<std::uint64_t, std::uint32_t> gate_delays_;
  std::map<PinDelays, std::uint32_t> pin_delays_;
  std::unordered_map<NodeId, Slot> histories_;
  Borrowed delays_;
  Borrowed path_sets_;
  Borrowed udps_;
  Borrowed checks_;
};

}  // namespace

Program compile(const ir::Netlist& netlist, const ir::LpGraph& graph, std::uint32_t lp) {
  NodeGraph nodes = translate(netlist, graph.lps[lp]);
  fold_tables(nodes);
  fuse_paths(netlist, nodes);
  return Assembler(netlist, graph, lp, nodes).run();
}

}  // namespace vsim::codegen
