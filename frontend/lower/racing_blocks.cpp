#include "frontend/lower/racing_blocks.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/lower/edge_accesses.h"

namespace vsim::frontend::lowering {
namespace {

class RaceFinder {
 public:
  RaceFinder(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings,
             const SignalFlow& flow)
      : hierarchy_(hierarchy), routings_(routings), flow_(flow) {}

  std::vector<RacingBlock> run() && {
    for (std::uint32_t module = 0; module < routings_.size(); ++module) add_turns(module);
    for (const Turn& turn : turns_) add_writes(turn);
    if (writers_.empty()) return {};
    for (const Turn& turn : turns_) {
      for (const ir::SignalId read : turn.accesses.reads) check_read(turn, read);
    }
    return std::move(found_);
  }

 private:
  /// What one process does on one edge.
  struct Turn {
    std::uint32_t module;
    std::uint32_t process;
    ClockEdge edge;
    EdgeAccesses accesses;
  };

  void add_turns(std::uint32_t id) {
    const ir::Module& module = hierarchy_.modules[id];
    for (std::uint32_t process = 0; process < module.processes.size(); ++process) {
      for (auto& [edge, accesses] :
           find_edge_accesses(module.code, module.subroutines, module.processes[process]))
        turns_.push_back({id, process, edge, std::move(accesses)});
    }
  }

  void add_writes(const Turn& turn) {
    for (const ir::SignalId written : turn.accesses.blocking_writes) {
      const ModuleItem variable = flow_.item(turn.module, written);
      const bool is_scratch = routings_[variable.module].survey.storage[variable.id] == Storage::Scratch;
      if (!is_scratch && (is_for_cells(turn) || declaration(variable).is_array()))
        writers_.emplace(variable, &turn);
    }
  }

  void check_read(const Turn& reader, ir::SignalId read) {
    const ModuleItem own = flow_.item(reader.module, read);
    for (const ModuleItem variable : flow_.with_originals(own)) {
      for (auto [entry, last] = writers_.equal_range(variable); entry != last; ++entry) {
        const Turn& writer = *entry->second;
        // Through ports, a block may read what it writes in another instance.
        const bool is_itself = writer.module == reader.module && writer.process == reader.process;
        if ((is_itself && variable == own) || !share_edge(writer, reader)) continue;
        const std::string& name = declaration(variable).name;
        add(writer, fmt::format("assigns '{}' with = on an edge on which another process reads it", name));
        if (declaration(variable).is_array())
          add(reader, fmt::format("reads '{}' on an edge on which another process assigns it with =", name));
      }
    }
  }

  bool share_edge(const Turn& first, const Turn& second) const {
    if (first.edge.is_rising != second.edge.is_rising || first.edge.bit != second.edge.bit) return false;
    const std::set<ModuleItem> clocks = flow_.with_originals(flow_.item(first.module, first.edge.signal));
    return std::ranges::any_of(flow_.with_originals(flow_.item(second.module, second.edge.signal)),
                               [&](ModuleItem clock) { return clocks.contains(clock); });
  }

  bool is_for_cells(const Turn& turn) const {
    return routings_[turn.module].survey.processes[turn.process].refusal.empty();
  }

  const ir::Signal& declaration(ModuleItem signal) const {
    return hierarchy_.modules[signal.module].signals[signal.id];
  }

  void add(const Turn& turn, std::string reason) {
    if (is_for_cells(turn)) found_.push_back({turn.module, turn.process, std::move(reason)});
  }

  const ir::Hierarchy& hierarchy_;
  const std::vector<ModuleRouting>& routings_;
  const SignalFlow& flow_;
  std::vector<Turn> turns_;
  std::multimap<ModuleItem, const Turn*> writers_;
  std::vector<RacingBlock> found_;
};

}  // namespace

std::vector<RacingBlock> find_racing_blocks(const ir::Hierarchy& hierarchy,
                                            const std::vector<ModuleRouting>& routings,
                                            const SignalFlow& flow) {
  return RaceFinder(hierarchy, routings, flow).run();
}

}  // namespace vsim::frontend::lowering
