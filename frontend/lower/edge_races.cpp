#include "frontend/lower/edge_races.h"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "frontend/lower/edge_accesses.h"
#include "frontend/lower/references.h"
#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

class EdgeRaceFinder {
 public:
  EdgeRaceFinder(const ir::Design& design, const CellOrigins& origins)
      : design_(design), behaviour_(design.behaviour), netlist_(design.netlist), origins_(origins) {
    for (const ir::OutputBinding& output : behaviour_.outputs) {
      const ir::Variable& variable = behaviour_[output.variable];
      if (variable.is_image || variable.is_array() || variable.place.signal == ir::kNone) continue;
      exported_.insert(output.variable);
      variables_.emplace(output.net, output.variable);
    }
  }

  EdgeRaces run() && {
    for (std::uint32_t process = 0; process < behaviour_.processes.size(); ++process) add_writes(process);
    if (writes_.empty()) return {};
    drop_clocks_of_primitives();
    origins_.for_each_clocked_block([&](const ClockedBlock& block) { add_candidate(block); });
    EdgeRaces races;
    for (auto& [raced, edges] : candidates_) {
      const bool is_live = std::ranges::any_of(edges, [&](const Edge& edge) { return live_.contains(edge); });
      // One that updates at once must not get ahead of the others.
      if (is_live && (!raced.variables.empty() || !raced.has_derived_clock || updates_at_once(raced.block)))
        races.blocks.push_back(std::move(raced));
    }
    for (const Edge& edge : live_) races.writers.merge(writes_.at(edge).processes);
    if (!races.writers.empty()) races.location = behaviour_.processes[*races.writers.begin()].location;
    add_writers_of_triggers(races);
    return races;
  }

 private:
  /// A bit, and whether it rises.
  using Edge = std::pair<NetBit, bool>;
  struct Writes {
    std::set<ir::SignalId> variables;
    std::set<std::uint32_t> processes;
  };

  void add_writes(std::uint32_t process) {
    for (const auto& [edge, accesses] :
         find_edge_accesses(behaviour_.code, behaviour_.subroutines, behaviour_.processes[process])) {
      const std::optional<NetBit> clock = nets_.find(edge.signal, edge.bit);
      for (const ir::SignalId variable : accesses.blocking_writes) {
        if (!clock || !exported_.contains(variable)) continue;
        Writes& writes = writes_[{*clock, edge.is_rising}];
        writes.variables.insert(variable);
        writes.processes.insert(process);
      }
    }
  }

  /// At time 0 it matters whether a block starts before or after these.
  void add_writers_of_triggers(EdgeRaces& races) const {
    std::set<ir::SignalId> triggers;
    for (const RacedBlock& raced : races.blocks) {
      for (const auto& [bit, edges] : events_of(netlist_, raced.block)) {
        if (variables_.contains(bit.first)) triggers.insert(variables_.at(bit.first));
      }
    }
    for (std::uint32_t id = 0; id < behaviour_.processes.size() && !triggers.empty(); ++id) {
      const ir::AccessRoots roots{.statements = {&behaviour_.processes[id].body, 1}, .follow_calls = true};
      if (std::ranges::any_of(find_accesses(behaviour_.code, behaviour_.subroutines, roots).writes,
                              [&](ir::SignalId written) { return triggers.contains(written); }))
        races.writers.insert(id);
    }
  }

  /// A sequential primitive cannot wait for the processes, so no block on its clock may.
  void drop_clocks_of_primitives() {
    for (const ir::Cell& cell : netlist_.cells) {
      if (cell.kind != ir::CellKind::SequentialUdp) continue;
      for (const ir::NetId input : netlist_.inputs(cell)) {
        for (const bool is_rising : {false, true}) {
          const std::vector<Edge>& edges = causes({source_of(netlist_, {input, 0}), is_rising});
          dropped_.insert(edges.begin(), edges.end());
        }
      }
    }
  }

  /// The edges with writes that may make this one, through logic without delays.
  const std::vector<Edge>& causes(const Edge& edge) {
    const auto [entry, is_new] = causes_.try_emplace(edge);
    if (!is_new) return entry->second;
    std::set<Edge> found;
    if (writes_.contains(edge)) found.insert(edge);
    const auto& [bit, is_rising] = edge;
    const ir::Cell& cell = netlist_[bit.first];
    if (is_derived(cell) && cell.width == 1) {
      using enum ir::CellKind;
      const bool follows = cell.kind != Nand && cell.kind != Nor;
      const bool inverts = cell.kind != And && cell.kind != Or && cell.kind != Mux && cell.kind != Select;
      for (const ir::NetId input : netlist_.inputs(cell)) {
        const NetBit source = source_of(netlist_, {input, 0});
        for (const bool rises : {false, true}) {
          if (rises == is_rising ? !follows : !inverts) continue;
          const std::vector<Edge>& more = causes({source, rises});
          found.insert(more.begin(), more.end());
        }
      }
    }
    return entry->second = {found.begin(), found.end()};
  }

  void add_candidate(const ClockedBlock& block) {
    RacedBlock raced;
    std::vector<Edge> edges;
    for (const auto& [bit, awaited] : events_of(netlist_, block)) {
      for (const bool is_rising : {false, true}) {
        if (!has_clock_edge(awaited, is_rising)) continue;
        const Edge own{bit, is_rising};
        for (const Edge& edge : causes(own)) {
          if (dropped_.contains(edge)) continue;
          edges.push_back(edge);
          raced.has_derived_clock = raced.has_derived_clock && edge != own;
        }
      }
    }
    if (edges.empty()) return;
    for (const ir::SignalId variable : variables_read(block)) {
      for (const Edge& edge : edges) {
        if (!writes_.at(edge).variables.contains(variable)) continue;
        raced.variables.insert(variable);
        live_.insert(edge);
      }
    }
    raced.block = block;
    candidates_.emplace_back(std::move(raced), std::move(edges));
  }

  /// Those that reach the block whole, by ports, plain assignments and concatenations. Through anything else
  /// a process sees a change only after the other processes of the edge have run.
  std::set<ir::SignalId> variables_read(const ClockedBlock& block) {
    const ir::Module& module = origins_.module(block.instance);
    const auto [reads, is_new] = reads_.try_emplace(block.process);
    if (is_new) {
      const ir::AccessRoots roots{.statements = {&block.process->body, 1}, .follow_calls = true};
      reads->second = find_accesses(module.code, module.subroutines, roots).reads;
    }
    std::set<ir::SignalId> found;
    for (const ir::SignalId read : reads->second) {
      const auto [instance, signal] =
          follow(origins_.hierarchy(), design_.names, {block.instance, index(read)}, module[read].reference);
      if (const auto own = variable_of(design_.names, {instance, signal})) found.insert(ir::SignalId{*own});
      std::map<ir::SignalId, std::uint32_t> bits;
      for (const ir::NetPiece& piece : pieces_of(design_.names, {instance, signal})) {
        const auto source = variables_.find(piece.net);
        if (source != variables_.end() &&
            (bits[source->second] += piece.width) >= behaviour_[source->second].type.width)
          found.insert(source->second);
      }
    }
    return found;
  }

  bool updates_at_once(const ClockedBlock& block) const {
    return std::ranges::any_of(
        block.cells, [&](ir::NetId cell) { return netlist_.clockings[netlist_[cell].attribute].blocking; });
  }

  const ir::Design& design_;
  const ir::Behaviour& behaviour_;
  const ir::Netlist& netlist_;
  const CellOrigins& origins_;
  const VariableNets nets_{design_};
  std::set<ir::SignalId> exported_;
  std::unordered_map<ir::NetId, ir::SignalId> variables_;

  std::map<Edge, Writes> writes_;
  std::set<Edge> dropped_;
  std::map<Edge, std::vector<Edge>> causes_;
  std::unordered_map<const ir::Process*, std::vector<ir::SignalId>> reads_;
  std::vector<std::pair<RacedBlock, std::vector<Edge>>> candidates_;
  std::set<Edge> live_;  ///< Those on which some block has a race.
};

}  // namespace

EdgeRaces find_edge_races(const ir::Design& design, const CellOrigins& origins) {
  return EdgeRaceFinder(design, origins).run();
}

}  // namespace vsim::frontend::lowering
