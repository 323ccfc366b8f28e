#include "frontend/lower/lower.h"

#include <utility>

#include "frontend/lower/describe_design.h"
#include "frontend/lower/flatten.h"
#include "frontend/lower/instance_tree.h"
#include "frontend/lower/lower_module.h"
#include "ir/passes/passes.h"
#include "ir/verify.h"

namespace vsim::frontend {
namespace {

std::vector<Fragment> synthesize_modules(const ir::Hierarchy& hierarchy,
                                         const std::vector<ModuleRouting>& routings,
                                         const LoweringOptions& options) {
  std::vector<SynthesisRequest> requests;
  for (std::size_t id = 0; id < routings.size(); ++id) {
    const ModuleRouting& routing = routings[id];
    requests.push_back({&hierarchy.modules[id], &routing.survey, routing.cell_processes, routing.cell_values,
                        routing.initial_values});
  }
  return synthesize(requests, {.gates = options.gates || options.delay == DelayModel::Unit,
                               .cache = options.use_cache ? ir::DiskCache::of_user() : ir::DiskCache()});
}

std::vector<ModuleCircuit> lower_modules(const ir::Hierarchy& hierarchy, std::vector<ModuleRouting>& routings,
                                         const LoweringOptions& options, SourceSet& sources,
                                         ir::AttributePools& pools) {
  std::vector<Fragment> fragments = synthesize_modules(hierarchy, routings, options);
  mark_cell_reads(hierarchy, fragments, routings);
  PrimitiveCells primitives(hierarchy.udps, pools);
  std::vector<ModuleCircuit> circuits;
  for (std::size_t id = 0; id < routings.size(); ++id) {
    const ModuleInputs inputs{hierarchy.modules[id], routings[id], options, sources};
    circuits.push_back(
        lower_module(hierarchy, inputs, std::exchange(fragments[id], {}), circuits, primitives, pools));
  }
  return circuits;
}

/// Takes the hierarchy, so that its memory is free again for the passes.
ir::Design build_design(ir::Hierarchy hierarchy, const LoweringOptions& options, SourceSet& sources) {
  ir::Design design{.files = hierarchy.files, .precision = hierarchy.precision};
  ir::AttributePools pools(design.netlist);
  std::vector<ModuleRouting> routings = route(hierarchy, options);
  design.names = name_instances(hierarchy, routings, sources);
  const std::vector<ModuleCircuit> circuits = lower_modules(hierarchy, routings, options, sources, pools);
  ExtractedBehaviour behaviour = extract_behaviour(hierarchy, routings, design.names, sources);
  const Annotations annotations;
  hint_at_undriven_nets(
      flatten({hierarchy, circuits, annotations, sources}, std::move(behaviour), pools, design), design);
  design.has_testbench = has_testbench(hierarchy, routings);
  list_modules(hierarchy, routings, design);
  return design;
}

}  // namespace

ir::Design lower(ir::Hierarchy hierarchy, const LoweringOptions& options, SourceSet& sources) {
  ir::Design design = build_design(std::move(hierarchy), options, sources);
  count_cells(design);
  simplify(design);
  if (split_looping_words(design.netlist)) simplify(design);
  share_variables(design);
  remove_unused_cells(design);
  cut_loops(design.netlist);
  set_initial_state(design, options.initial_state, options.seed);
  verify(design);
  return design;
}

}  // namespace vsim::frontend
