// Turns the cells of one LP into nodes.
#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "codegen/kernel/node_graph.h"
#include "ir/evaluate.h"
#include "ir/word_operations.h"

namespace vsim::codegen {
namespace {

using ir::CellKind;
using ir::NetId;
using ir::Word;

constexpr NodeId kNoNode = ~0U;

/// Net to node, at a cost that follows the LP's size and not the design's.
class NodeIndex {
 public:
  NodeIndex(std::size_t lp_nets, std::size_t all_nets) {
    if (lp_nets * 64 >= all_nets) dense_.assign(all_nets, kNoNode);
  }
  NodeId& operator[](NetId net) {
    return dense_.empty() ? sparse_.try_emplace(index(net), kNoNode).first->second : dense_[index(net)];
  }

 private:
  std::vector<NodeId> dense_;
  std::unordered_map<std::uint32_t, NodeId> sparse_;
};

OpKind op_of(CellKind kind) {
  switch (kind) {
    case CellKind::Slice: return OpKind::Slice;
    case CellKind::SignExtend: return OpKind::SignExtend;
    case CellKind::And:
    case CellKind::Nand: return OpKind::And;
    case CellKind::Or:
    case CellKind::Nor: return OpKind::Or;
    case CellKind::Xor:
    case CellKind::Xnor: return OpKind::Xor;
    case CellKind::ReduceAnd: return OpKind::ReduceAnd;
    case CellKind::ReduceOr: return OpKind::ReduceOr;
    case CellKind::ReduceXor: return OpKind::ReduceXor;
    case CellKind::Equal: return OpKind::Equal;
    case CellKind::CaseEqual: return OpKind::CaseEqual;
    case CellKind::CasezEqual: return OpKind::CasezEqual;
    case CellKind::CasexEqual: return OpKind::CasexEqual;
    case CellKind::Less: return OpKind::Less;
    case CellKind::LessSigned: return OpKind::LessSigned;
    case CellKind::Add: return OpKind::Add;
    case CellKind::Subtract: return OpKind::Subtract;
    case CellKind::Multiply: return OpKind::Multiply;
    case CellKind::Divide: return OpKind::Divide;
    case CellKind::DivideSigned: return OpKind::DivideSigned;
    case CellKind::Modulo: return OpKind::Modulo;
    case CellKind::ModuloSigned: return OpKind::ModuloSigned;
    case CellKind::ShiftLeft: return OpKind::ShiftLeft;
    case CellKind::ShiftRight: return OpKind::ShiftRight;
    case CellKind::ShiftRightSigned: return OpKind::ShiftRightSigned;
    case CellKind::Extract: return OpKind::Extract;
    case CellKind::Mux: return OpKind::Mux;
    case CellKind::Select: return OpKind::Select;
    case CellKind::Blend: return OpKind::Blend;
    case CellKind::Bufif: return OpKind::Bufif;
    case CellKind::ResolveTri: return OpKind::ResolveTri;
    case CellKind::ResolveAnd: return OpKind::ResolveAnd;
    case CellKind::ResolveOr: return OpKind::ResolveOr;
    default: throw std::logic_error("a cell kind has no op of its own");
  }
}

bool inverts(CellKind kind) {
  return kind == CellKind::Nand || kind == CellKind::Nor || kind == CellKind::Xnor;
}

/// Takes any number of inputs, in any grouping.
bool is_associative(CellKind kind) {
  return ir::is_bitwise(kind) || (kind >= CellKind::ResolveTri && kind <= CellKind::ResolveOr);
}

CellKind without_inversion(CellKind kind) {
  if (kind == CellKind::Nand) return CellKind::And;
  if (kind == CellKind::Nor) return CellKind::Or;
  return kind == CellKind::Xnor ? CellKind::Xor : kind;
}

class Translator {
 public:
  Translator(const ir::Netlist& netlist, const ir::LpNode& lp)
      : netlist_(netlist), lp_(lp), nodes_(lp.cells.size() + lp.inputs.size(), netlist.size()) {}

  NodeGraph run() {
    const auto delayed =
        std::ranges::count_if(lp_.cells, [&](NetId net) { return netlist_[net].delay != 0; });
    graph_.nodes.reserve(lp_.inputs.size() + (lp_.cells.size() + delayed) * 9 / 8);
    for (const NetId net : lp_.inputs)
      graph_.ports.push_back(add_source(net, Word::all_x(netlist_[net].width)));
    for (const NetId net : lp_.cells) {
      if (!ir::is_immediate(netlist_[net])) add_source(net, initial_value(netlist_[net]));
    }
    for (std::size_t at = 0; at < lp_.cells.size(); ++at) {
      const NetId net = lp_.cells[at];
      if (!ir::is_immediate(netlist_[net])) continue;
      stage_ = lp_.stages[at];
      const NodeId node = compute(netlist_[net]);
      if (!ir::is_derived(netlist_[net])) graph_.traced.push_back({net, node});
      nodes_[net] = netlist_[net].width == 1 ? as_code(node) : node;
    }
    for (const NetId net : lp_.cells) {
      if (!ir::is_immediate(netlist_[net])) add_sink(net);
    }
    for (const ir::Export& out : lp_.exports) graph_.exports.push_back(node_of(out.net));
    return std::move(graph_);
  }

 private:
  std::uint32_t value_index(Word value) {
    // Most sources start alike.
    if (graph_.values.empty() || graph_.values.back() != value) graph_.values.push_back(value);
    return static_cast<std::uint32_t>(graph_.values.size() - 1);
  }

  NodeId add_leaf(Node::Role role, unsigned width, Word value) {
    return graph_.add(
        {.role = role, .width = static_cast<std::uint8_t>(width), .attribute = value_index(value)});
  }

  NodeId add_source(NetId net, Word initial) {
    return nodes_[net] = add_leaf(Node::Role::Source, netlist_[net].width, initial);
  }

  Word initial_value(const ir::Cell& cell) const {
    switch (cell.kind) {
      case CellKind::Register: return netlist_.clockings[cell.attribute].initial;
      case CellKind::SequentialUdp: return Word::of(netlist_.udps[cell.attribute].initial);
      case CellKind::TimingCheck: return {};
      default: return Word::all_x(cell.width);
    }
  }

  NodeId constant(Word value, unsigned width) { return add_leaf(Node::Role::Constant, width, value); }

  NodeId node_of(NetId net) {
    if (nodes_[net] == kNoNode) {
      const ir::Cell& cell = netlist_[net];
      if (cell.kind != CellKind::Constant) throw std::logic_error("an LP reads a net that does not reach it");
      nodes_[net] = constant(netlist_.constants[cell.attribute], cell.width);
    }
    return nodes_[net];
  }

  /// Adds an op, converting each input to the form that its pin takes.
  NodeId op(OpKind kind, unsigned width, std::span<const NodeId> inputs, std::uint32_t attribute = 0) {
    Node node{.kind = kind,
              .width = static_cast<std::uint8_t>(width),
              .input_count = static_cast<std::uint8_t>(inputs.size()),
              .attribute = attribute,
              .stage = stage_};
    for (unsigned pin = 0; pin < inputs.size(); ++pin) {
      node.inputs[pin] = takes_code(kind, pin) ? as_code(inputs[pin]) : as_word(inputs[pin]);
      node.stage = std::max(node.stage, graph_.nodes[inputs[pin]].stage);
    }
    return graph_.add(node);
  }
  NodeId op(OpKind kind, unsigned width, std::initializer_list<NodeId> inputs, std::uint32_t attribute = 0) {
    return op(kind, width, std::span(inputs), attribute);
  }

  NodeId as_code(NodeId node) {
    return graph_.nodes[node].holds_word() ? op(OpKind::BitOf, 1, {node}) : node;
  }
  NodeId as_word(NodeId node) {
    return graph_.nodes[node].holds_word() ? node : op(OpKind::InsertBit, 1, {zero_word(), node});
  }
  NodeId zero_word() {
    if (zero_word_ == kNoNode) zero_word_ = constant({}, ir::kWordBits);
    return zero_word_;
  }

  /// `cell` as a table over `inputs`, which may be fewer than its own if it is associative.
  NodeId lut(const ir::Cell& cell, std::span<const NodeId> inputs) {
    const std::uint64_t key =
        std::uint64_t{cell.attribute} << 32 | static_cast<unsigned>(cell.kind) << 8 | inputs.size();
    const auto [known, is_new] = tables_.try_emplace(key);
    if (is_new) {
      known->second = graph_.tables.tabulate(inputs.size(), [&](const auto& codes) {
        std::array<Word, kLutInputs> words;
        std::ranges::transform(codes, words.begin(), word_of);
        return code_of(ir::evaluate(netlist_, cell, std::span(words).first(inputs.size())));
      });
    }
    return op(OpKind::Lut, 1, inputs, known->second);
  }

  NodeId lut_tree(CellKind kind, std::vector<NodeId>& inputs) {
    std::span<const NodeId> rest = inputs;
    for (std::size_t done = 0; rest.size() > kLutInputs; rest = std::span(inputs).subspan(done)) {
      const std::size_t group = std::min<std::size_t>(kLutInputs, rest.size() - kLutInputs + 1);
      inputs.push_back(lut({.kind = without_inversion(kind)}, rest.first(group)));
      done += group;
    }
    return lut({.kind = kind}, rest);
  }

  NodeId word_chain(const ir::Cell& cell, std::span<const NodeId> inputs) {
    NodeId result = inputs[0];
    for (const NodeId input : inputs.subspan(1)) result = op(op_of(cell.kind), cell.width, {result, input});
    if (inverts(cell.kind)) return op(OpKind::Not, cell.width, {result});
    // A buffer turns z into x.
    const bool is_buffer = inputs.size() == 1 && ir::is_bitwise(cell.kind);
    return is_buffer ? op(OpKind::Or, cell.width, {result, result}) : result;
  }

  NodeId concatenate(const ir::Cell& cell, std::span<const NodeId> parts) {
    NodeId result = zero_word();
    unsigned offset = 0;
    unsigned total = 0;
    for (const NetId net : netlist_.inputs(cell)) total += netlist_[net].width;
    for (std::size_t pin = 0; pin < parts.size(); ++pin) {
      const OpKind kind = graph_.nodes[parts[pin]].holds_word() ? OpKind::Insert : OpKind::InsertBit;
      const bool starts = pin == 0 && kind == OpKind::Insert;
      result = starts ? parts[0] : op(kind, total, {result, parts[pin]}, offset);
      offset += netlist_[netlist_.inputs(cell)[pin]].width;
    }
    return result;
  }

  NodeId primitive(const ir::Cell& cell, std::span<const NodeId> inputs) {
    const std::uint64_t key = std::uint64_t{cell.attribute} << 8 | static_cast<unsigned>(cell.kind);
    const auto [known, is_new] = primitives_.try_emplace(key, graph_.primitives.size());
    if (is_new && cell.kind == CellKind::Table)
      graph_.primitives.push_back({netlist_.tables[cell.attribute], {}});
    if (is_new && cell.kind == CellKind::Udp)
      graph_.primitives.push_back({{}, netlist_.udps[cell.attribute]});
    return op(OpKind::Primitive, 1, {concatenate(cell, inputs)}, known->second);
  }

  /// Only resolution has more than two inputs, and it takes them a pair at a time.
  NodeId strength(const ir::Cell& cell, std::span<const NodeId> inputs) {
    const std::size_t first = std::min<std::size_t>(inputs.size(), 2);
    NodeId result = op(OpKind::Strength, cell.width, inputs.first(first), cell.attribute);
    for (const NodeId input : inputs.subspan(first))
      result = op(OpKind::Strength, cell.width, {result, input}, cell.attribute);
    return result;
  }

  NodeId awake(std::vector<NodeId>& inputs) {
    for (NodeId& input : inputs) {
      const unsigned width = graph_.nodes[input].width;
      const std::array pair{input, constant(Word::all_x(width), width)};
      input = width == 1 ? lut({.kind = CellKind::CaseEqual}, pair) : op(OpKind::CaseEqual, 1, pair);
    }
    const NodeId stirred = lut_tree(CellKind::Nand, inputs);
    const NodeId one = constant({1, 0}, ir::kWordBits);
    return op(OpKind::Latch, 1, {stirred, one}, value_index({}));
  }

  NodeId memory_read(const ir::Cell& cell, NodeId address) {
    const auto [known, is_new] = memories_.try_emplace(cell.attribute, graph_.memories.size());
    if (is_new) graph_.memories.push_back({ir::MemoryId{cell.attribute}, netlist_.memories[cell.attribute]});
    return op(OpKind::MemoryRead, cell.width, {address}, known->second);
  }

  NodeId compute(const ir::Cell& cell) {
    std::vector<NodeId>& inputs = operands_;
    inputs.clear();
    bool all_bits = cell.width == 1;
    for (const NetId net : netlist_.inputs(cell)) {
      inputs.push_back(node_of(net));
      all_bits = all_bits && netlist_[net].width == 1;
    }
    if (is_associative(cell.kind)) return all_bits ? lut_tree(cell.kind, inputs) : word_chain(cell, inputs);
    if (all_bits && ir::is_pure(cell.kind) && inputs.size() <= kLutInputs) return lut(cell, inputs);
    switch (cell.kind) {
      case CellKind::Concat: return concatenate(cell, inputs);
      case CellKind::Table:
      case CellKind::Udp: return primitive(cell, inputs);
      case CellKind::Strength: return strength(cell, inputs);
      case CellKind::Awake: return awake(inputs);
      case CellKind::MemoryRead: return memory_read(cell, inputs[0]);
      case CellKind::Latch:
        return op(OpKind::Latch, cell.width, inputs, value_index(netlist_.constants[cell.attribute]));
      case CellKind::Slice:
        return op(cell.width == 1 ? OpKind::BitOf : OpKind::Slice, cell.width, inputs, cell.attribute);
      default: return op(op_of(cell.kind), cell.width, inputs);
    }
  }

  Sink::Kind sink_kind(const ir::Cell& cell) {
    switch (cell.kind) {
      case CellKind::Register: return Sink::Kind::Register;
      case CellKind::MemoryWrite: return Sink::Kind::MemoryWrite;
      case CellKind::Feedback:
      case CellKind::Transport: return Sink::Kind::Copy;
      case CellKind::SequentialUdp:
      case CellKind::TimingCheck: return Sink::Kind::Sampler;
      default: break;
    }
    const ir::Delay& delay = netlist_.delays[cell.delay];
    const auto [shortest, longest] = std::minmax({delay.rise, delay.fall, delay.turn_off});
    // A gate has 16 bits to name its delays.
    const bool fits = cell.width == 1 && shortest > 0 && longest <= kLongestGateDelay && cell.delay <= 0xffff;
    return fits ? Sink::Kind::Gate : Sink::Kind::Element;
  }

  void add_sink(NetId net) {
    const ir::Cell& cell = netlist_[net];
    Sink sink{.kind = sink_kind(cell),
              .counted = !std::ranges::binary_search(lp_.copies, net),
              .first_input = static_cast<std::uint32_t>(graph_.sink_inputs.size()),
              .net = net,
              .output = nodes_[net]};
    stage_ = 0;
    if (ir::is_pure(cell.kind)) {
      const std::size_t first_new = graph_.nodes.size();
      NodeId function = compute(cell);
      if (cell.width == 1) function = as_code(function);
      if (sink.kind == Sink::Kind::Gate &&
          (function < first_new || !graph_.nodes[function].is(OpKind::Lut))) {
        function = op(OpKind::Lut, 1, {function}, graph_.tables.identity());
      }
      graph_.sink_inputs.push_back(function);
    } else {
      for (const NetId input : netlist_.inputs(cell)) graph_.sink_inputs.push_back(node_of(input));
    }
    sink.input_count = static_cast<std::uint16_t>(graph_.sink_inputs.size() - sink.first_input);
    graph_.sinks.push_back(sink);
  }

  const ir::Netlist& netlist_;
  const ir::LpNode& lp_;
  NodeGraph graph_;
  NodeIndex nodes_;
  std::uint32_t stage_ = 0;
  NodeId zero_word_ = kNoNode;
  std::vector<NodeId> operands_;
  std::unordered_map<std::uint64_t, std::uint32_t> tables_;
  std::unordered_map<std::uint64_t, std::uint32_t> primitives_;
  std::unordered_map<std::uint32_t, std::uint32_t> memories_;
};

}  // namespace

NodeGraph translate(const ir::Netlist& netlist, const ir::LpNode& lp) {
  return Translator(netlist, lp).run();
}

}  // namespace vsim::codegen
