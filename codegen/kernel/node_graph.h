// An LP's cells as ops that have no slots yet: the form on which folding and scheduling work.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "codegen/kernel/program.h"
#include "codegen/kernel/table_set.h"
#include "ir/lp_graph.h"

namespace vsim::codegen {

using NodeId = std::uint32_t;

struct Node {
  enum class Role : std::uint8_t {
    Constant,  ///< `values[attribute]`.
    Source,    ///< Set from outside any kernel; starts as `values[attribute]`.
    Computed,  ///< By the op `kind`. A latch starts as `values[attribute]`.
  };

  Role role = Role::Computed;
  OpKind kind = OpKind::Lut;
  std::uint8_t width = 1;
  std::uint8_t input_count = 0;
  std::uint32_t attribute = 0;
  std::uint32_t stage = 0;
  std::array<NodeId, kLutInputs> inputs{};

  bool is_computed() const { return role == Role::Computed; }
  bool is(OpKind op) const { return is_computed() && kind == op; }
  bool holds_word() const { return is_computed() ? yields_word(kind) : width > 1; }
  std::span<const NodeId> used_inputs() const { return std::span(inputs).first(input_count); }
};

/// A cell whose output changes later than its inputs. It reads nodes and drives a source.
struct Sink {
  enum class Kind : std::uint8_t {
    Gate,     ///< A short one-bit delay. Its one input is a table of its own, evaluated event by event.
    Element,  ///< Any other delay, or `PathDelay`.
    Copy,     ///< `Feedback` or `Transport`.
    Register,
    MemoryWrite,
    Sampler,  ///< `SequentialUdp` or `TimingCheck`.
  };

  Kind kind = Kind::Gate;
  bool counted = true;  ///< False for a copy of a cell that another LP owns.
  std::uint16_t input_count = 0;
  std::uint32_t first_input = 0;
  ir::NetId net{};
  NodeId output = 0;

  /// The inputs before this one are looked at only when a trigger fires.
  unsigned first_trigger() const { return kind == Kind::Register ? 1 : kind == Kind::MemoryWrite ? 3 : 0; }
};

struct NamedNode {
  ir::NetId net{};
  NodeId node = 0;
};

struct NodeGraph {
  std::vector<Node> nodes;  ///< Each after its inputs.
  std::vector<ir::Word> values;
  TableSet tables;
  std::vector<Primitive> primitives;
  std::vector<MemoryCopy> memories;

  std::vector<Sink> sinks;
  std::vector<NodeId> sink_inputs;
  std::unordered_map<ir::NetId, PinDelays> pin_delays;  ///< Of the gates that were `PathDelay`s.
  std::vector<NodeId> ports;                            ///< For each of the LP's inputs.
  std::vector<NodeId> exports;                          ///< For each of the LP's exports.
  std::vector<NamedNode> traced;  ///< Latches and memory reads, which the waveform recorder cannot derive.

  std::span<NodeId> inputs(const Sink& sink) {
    return {sink_inputs.data() + sink.first_input, sink.input_count};
  }
  std::span<const NodeId> inputs(const Sink& sink) const {
    return {sink_inputs.data() + sink.first_input, sink.input_count};
  }
  NodeId add(const Node& node) {
    nodes.push_back(node);
    return static_cast<NodeId>(nodes.size() - 1);
  }
};

NodeGraph translate(const ir::Netlist& netlist, const ir::LpNode& lp);

/// Merges one-bit logic into tables of up to four inputs. Nodes that were merged away stay, unused.
void fold_tables(NodeGraph& graph);

/// Makes gates of the module paths that allow it. Comes after folding, which would move their pins.
void fuse_paths(const ir::Netlist& netlist, NodeGraph& graph);

}  // namespace vsim::codegen
