#include "runtime/behaviour/net_links.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "ir/code_walk.h"
#include "ir/wide_operations.h"

namespace vsim::runtime::behaviour {

using circuit::Change;

NetLinks::NetLinks(const ir::Design& design, const ir::LpGraph& graph, Variables& variables)
    : netlist_(design.netlist),
      variables_(variables),
      ports_(graph.lps[ir::kBehaviourLp].inputs.size(), ir::Word::all_x(ir::kWordBits)),
      pending_bits_(ports_.size() / ir::kWordBits + 1),
      lane_of_memory_(design.netlist.memories.size(), ir::kNone) {
  const ir::Behaviour& behaviour = design.behaviour;
  const ir::LpNode& node = graph.lps[ir::kBehaviourLp];
  const auto is_logic = [&](ir::NetId net) { return is_immediate(netlist_[net]); };
  auto next_logic =
      static_cast<std::uint32_t>(node.inputs.size() - std::ranges::count_if(node.inputs, is_logic));
  std::uint32_t next_source = 0;
  for (const ir::NetId net : node.inputs) places_.push_back(is_logic(net) ? next_logic++ : next_source++);
  for (const ir::InputBinding& binding : behaviour.inputs)
    add_feeds(binding, behaviour[binding.variable].initial != ir::kNone, node.inputs);
  for (const ir::OutputBinding& binding : behaviour.outputs) add_output(binding);
  for (const ir::MemoryBinding& binding : behaviour.memories)
    lanes_.push_back({binding, netlist_.memories[index(binding.memory)].width});
  feeds_by_port_ = group(feeds_, ports_.size(), [](const Feed& feed) { return feed.source; });
  outputs_by_variable_ =
      group(outputs_, behaviour.variables.size(), [](const Output& each) { return each.variable; });
  lanes_by_variable_ = group(lanes_, behaviour.variables.size(),
                             [](const Lane& lane) { return index(lane.binding.variable); });
  for (std::uint32_t lane = 0; lane < lanes_.size(); ++lane)
    lane_of_memory_[index(lanes_[lane].binding.memory)] = lane;
  for (const ir::Process& process : behaviour.processes) {
    if (process.kind != ir::ProcessKind::Proxy) continue;
    is_proxy_variable_.resize(behaviour.variables.size());
    for (const ir::SignalId written :
         find_accesses(behaviour.code, {}, {.statements = {&process.body, 1}}).writes)
      is_proxy_variable_[index(written)] = true;
  }
  connect(graph);
}

void NetLinks::connect(const ir::LpGraph& graph) {
  lp_count_ = static_cast<std::uint32_t>(graph.lps.size());
  outbox_ = {};
  readers_.clear();
  const std::vector<ir::Export>& exports = graph.lps[ir::kBehaviourLp].exports;
  for (Output& output : outputs_) {
    output.first_reader = static_cast<std::uint32_t>(readers_.size());
    for (const ir::Export& reader : std::ranges::equal_range(exports, output.net, {}, &ir::Export::net))
      readers_.push_back({outbox_.route_to(reader.reader), reader.port});
    output.end_reader = static_cast<std::uint32_t>(readers_.size());
  }
  for (Lane& lane : lanes_) {
    lane.routes.clear();
    for (const std::uint32_t reader : graph.memory_readers[index(lane.binding.memory)]) {
      if (reader != ir::kBehaviourLp) lane.routes.push_back(outbox_.route_to(reader));
    }
  }
}

template <class Entry, class Key>
NetLinks::Groups NetLinks::group(std::vector<Entry>& entries, std::size_t keys, Key key) {
  Groups groups{std::vector<std::uint32_t>(keys + 1)};
  for (const Entry& entry : entries) ++groups.firsts[key(entry) + 1];
  std::partial_sum(groups.firsts.begin(), groups.firsts.end(), groups.firsts.begin());
  std::vector<std::uint32_t> places = groups.firsts;
  std::vector<Entry> sorted(entries.size());
  for (Entry& entry : entries) {
    const std::uint32_t place = places[key(entry)]++;
    sorted[place] = std::move(entry);
  }
  entries = std::move(sorted);
  return groups;
}

std::uint64_t NetLinks::word_of(ir::SignalId variable, std::uint64_t element, std::uint32_t bit) const {
  return element * variables_.layout(index(variable)).words + bit / ir::kWordBits;
}

void NetLinks::add_feeds(const ir::InputBinding& binding, bool is_late, std::span<const ir::NetId> ports) {
  const ir::NetPiece piece = binding.piece;
  const bool is_constant = netlist_[piece.net].kind == ir::CellKind::Constant;
  const auto port = static_cast<std::uint32_t>(std::ranges::lower_bound(ports, piece.net) - ports.begin());

  for (unsigned done = 0; done < piece.width;) {
    const std::uint32_t offset = binding.offset + done;
    const unsigned to = offset % ir::kWordBits;
    const unsigned count = std::min(piece.width - done, ir::kWordBits - to);
    (is_constant ? constant_feeds_ : feeds_)
        .push_back({.source = is_constant ? index(piece.net) : places_[port],
                    .variable = index(binding.variable),
                    .word = word_of(binding.variable, binding.word, offset),
                    .mask = ir::low_mask(count) << to,
                    .from = static_cast<std::uint8_t>(piece.offset + done),
                    .to = static_cast<std::uint8_t>(to),
                    .is_late = is_late});
    done += count;
  }
}

void NetLinks::add_output(const ir::OutputBinding& binding) {
  const unsigned width = netlist_[binding.net].width;
  outputs_.push_back({.variable = index(binding.variable),
                      .word = word_of(binding.variable, binding.word, binding.offset),
                      .shift = binding.offset % ir::kWordBits,
                      .net = binding.net,
                      .width = width,
                      .sent = ir::Word::all_x(width)});
  variables_.report_changes(index(binding.variable));
}

// Threads wake in the order of the changes, which must not depend on which LPs they came from.
void NetLinks::apply_nets(bool is_starting) {
  if (pending_words_.size() > 1) std::ranges::sort(pending_words_);
  Update gathered;  // A bus often arrives as many one-bit nets.
  const auto gather = [&](const Update& update) {
    if (update.variable != gathered.variable || update.word != gathered.word) {
      if (gathered.mask != 0) variables_.receive(gathered);
      gathered = {.word = update.word, .variable = update.variable};
    }
    gathered.value = ir::word::blend(gathered.value, update.value, update.mask);
    gathered.mask |= update.mask;
  };
  for (const std::uint32_t word : pending_words_) {
    for (std::uint64_t bits = std::exchange(pending_bits_[word], 0); bits != 0; bits &= bits - 1) {
      const std::uint32_t port = word * ir::kWordBits + std::countr_zero(bits);
      for (const Feed& feed : feeds_by_port_.of(port, feeds_.data())) {
        if (!is_starting || !feed.is_late) gather(feed.update(ports_[port]));
      }
    }
  }
  if (gathered.mask != 0) variables_.receive(gathered);
  pending_words_.clear();
}

void NetLinks::apply_constants(bool are_late) {
  for (const Feed& feed : constant_feeds_) {
    if (feed.is_late != are_late) continue;
    variables_.receive(feed.update(netlist_.constants[netlist_[ir::NetId{feed.source}].attribute]));
  }
}

void NetLinks::replay_start() {
  apply_constants(true);
  for (const Feed& feed : feeds_) {
    if (feed.is_late) {
      variables_.receive(feed.update(ports_[feed.source]));
    } else {
      variables_.replay_start(feed.variable, feed.word, feed.mask);
    }
  }
}

void NetLinks::receive_memory(std::uint32_t memory, circuit::MemoryPlace place, ir::Word data) {
  if (lane_of_memory_[memory] == ir::kNone) return;
  const Lane& lane = lanes_[lane_of_memory_[memory]];
  const std::uint32_t variable = index(lane.binding.variable);
  const std::uint64_t word = word_of(lane.binding.variable, place.address, lane.binding.offset);
  const unsigned shift = lane.binding.offset % ir::kWordBits;
  const std::uint64_t mask = place.mask & ir::low_mask(lane.width);
  variables_.receive({{data.value << shift, data.unknown << shift}, mask << shift, word, variable});
  if (shift + lane.width <= ir::kWordBits) return;
  const unsigned taken = ir::kWordBits - shift;
  variables_.receive({ir::word::slice(data, taken, shift), mask >> taken, word + 1, variable});
}

ir::Word NetLinks::value_of(const Output& output) const {
  const ir::Word low = variables_.read(output.variable, output.word);
  if (output.shift + output.width <= ir::kWordBits) return ir::word::slice(low, output.shift, output.width);
  const ir::Word both[] = {low, variables_.read(output.variable, output.word + 1)};
  return ir::wide::read_bits(both, output.shift, output.width);
}

unsigned NetLinks::send_variable(std::uint32_t variable, ir::Tick now) {
  unsigned changes = 0;
  for (Output& output : outputs_by_variable_.of(variable, outputs_.data())) {
    const ir::Word value = value_of(output);
    if (value == output.sent) continue;
    output.sent = value;
    ++changes;
    if (output.width == 1 && value == ir::word::of(true)) {
      if (output.rises++ == 0) output.first_rise = now;
      output.last_rise = now;
    }
    for (std::uint32_t reader = output.first_reader; reader < output.end_reader; ++reader) {
      outbox_.put(readers_[reader].route, {Change::Kind::Net, readers_[reader].port, value});
    }
  }
  return changes;
}

bool NetLinks::send_proxy_writes(ir::Tick now) {
  unsigned changes = 0;
  for (const std::uint32_t variable : variables_.changed()) {
    if (is_proxy_variable_[variable]) changes += send_variable(variable, now);
  }
  return changes != 0;
}

void NetLinks::send_memory_writes() {
  for (const Update& update : variables_.shared_writes()) {
    const std::uint32_t words = variables_.layout(update.variable).words;
    const auto first_bit = static_cast<std::int64_t>(update.word % words * ir::kWordBits);
    for (const Lane& lane : lanes_by_variable_.of(update.variable, lanes_.data())) {
      const std::int64_t shift = lane.binding.offset - first_bit;
      if (std::abs(shift) >= ir::kWordBits) continue;
      const auto in_lane = [&](std::uint64_t bits) {
        return (shift >= 0 ? bits >> shift : bits << -shift) & ir::low_mask(lane.width);
      };
      const circuit::MemoryPlace place{update.word / words, in_lane(update.mask)};
      if (place.mask == 0) continue;
      for (const std::uint32_t route : lane.routes) {
        outbox_.put_memory(route, lane.binding.memory, place,
                           {in_lane(update.value.value), in_lane(update.value.unknown)});
      }
    }
  }
  variables_.shared_writes().clear();
}

void NetLinks::send_start_trace() {
  for (std::uint32_t lp = ir::kFirstCellLp; lp < lp_count_; ++lp) {
    outbox_.put(outbox_.route_to(lp), {.kind = Change::Kind::StartTrace});
  }
}

void NetLinks::trace_nets_of(std::uint32_t variable, TraceListener& listener) const {
  for (const Output& output : outputs_by_variable_.of(variable, outputs_.data()))
    listener.net(output.net, output.sent);
}

ir::Tick NetLinks::period() const {
  const auto busiest = std::ranges::max_element(outputs_, {}, &Output::rises);
  if (busiest == outputs_.end() || busiest->rises < 3) return 0;
  const std::uint64_t periods = busiest->rises - 1;
  return (busiest->last_rise - busiest->first_rise + periods / 2) / periods;
}

}  // namespace vsim::runtime::behaviour
