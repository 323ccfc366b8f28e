#include "frontend/lower/lower.h"

#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "frontend/lower/annotate.h"
#include "frontend/lower/describe_design.h"
#include "frontend/lower/early_edges.h"
#include "frontend/lower/early_values.h"
#include "frontend/lower/event_ranks.h"
#include "frontend/lower/first_images.h"
#include "frontend/lower/flatten.h"
#include "frontend/lower/hidden_events.h"
#include "frontend/lower/instance_tree.h"
#include "frontend/lower/lower_module.h"
#include "frontend/lower/proxies.h"
#include "frontend/lower/random_draws.h"
#include "frontend/lower/wake_order.h"
#include "ir/passes/passes.h"
#include "ir/verify.h"

namespace vsim::frontend {
namespace {

using namespace lowering;

std::vector<Fragment> synthesize_modules(const ir::Hierarchy& hierarchy,
                                         const std::vector<ModuleRouting>& routings,
                                         const LoweringOptions& options) {
  std::vector<SynthesisRequest> requests;
  for (std::size_t id = 0; id < routings.size(); ++id) {
    const ModuleRouting& routing = routings[id];
    requests.push_back({&hierarchy.modules[id], &routing.survey, routing.cell_processes, routing.cell_values,
                        routing.initial_values, routing.early_signals, routing.pulsing_signals});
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

std::vector<SdfRequest> sdf_requests(const ir::Behaviour& behaviour, const ElaborationOptions& elaboration,
                                     const LoweringOptions& options, SourceSet& sources) {
  if (!elaboration.specify || options.delay != DelayModel::Declared) {
    if (!options.sdf_files.empty()) sources.error({}, "--sdf needs specify blocks and declared delays");
    return {};
  }
  std::vector<SdfRequest> requests = find_sdf_calls(behaviour, elaboration.corner, sources);
  for (const std::string& file : options.sdf_files)
    requests.push_back({.file = file, .corner = elaboration.corner});
  return requests;
}

Annotations apply_sdf(const std::vector<SdfRequest>& requests, const AnnotatedDesign& target,
                      SourceSet& sources, LoweredDesign& result) {
  Annotations annotations;
  for (const SdfRequest& request : requests) {
    std::error_code ignored;
    // As in Icarus, a testbench runs on without its file.
    if (request.scope && !std::filesystem::exists(request.file, ignored)) {
      result.absent_files.push_back(request.file);
      result.design.notes.push_back(
          fmt::format("there is no SDF file '{}', so nothing is annotated from it", request.file));
      sources.warn(request.location, result.design.notes.back());
    } else {
      result.design.notes.push_back(annotate(target, request, sources, annotations));
    }
  }
  return annotations;
}

/// What the passes must know of the processes that became cells.
struct ProcessFacts {
  ir::EarlyValues early;
  std::set<ir::SignalId> lagging_images;
  AbsentEventSites event_sites;
};

/// Makes cells and processes take their turns as the source's processes would.
ProcessFacts order_processes(ir::Design& design, const std::vector<ModuleRouting>& routings,
                             const CellOrigins& origins, const LoweringOptions& options, SourceSet& sources) {
  const ir::Hierarchy& hierarchy = origins.hierarchy();
  if (options.for_checkpoint_1) return {take_early_values(origins, routings, design, true)};
  const StartOrder order(design.names, hierarchy.has_silent_initializers);
  order.sort(design.behaviour);
  mark_steps_aside(design);
  order_random_draws(design.behaviour);
  if (!options.strict_nonblocking) make_updates_instant(design.behaviour);
  ProcessFacts facts{.event_sites = find_absent_event_sites(design, origins)};
  // Under unit delays no change gets through a block's logic within its edge.
  if (options.delay != DelayModel::Unit)
    add_proxies(design, find_edge_races(design, origins), origins, order, sources);
  facts.early = take_early_values(origins, routings, design, false);
  find_early_edges(design, origins, order, facts.early);
  wake_on_first_pulses(design, origins, facts.early);
  facts.lagging_images = set_first_images(design, origins, facts.early);
  fix_start_order(design.behaviour);
  return facts;
}

/// Takes the hierarchy, so that its memory is free again for the passes.
LoweredDesign build_design(ir::Hierarchy hierarchy, const ElaborationOptions& elaboration,
                           const LoweringOptions& options, SourceSet& sources, ProcessFacts& facts) {
  LoweredDesign result{.design = {.precision = hierarchy.precision}};
  ir::Design& design = result.design;
  ir::AttributePools pools(design.netlist);
  std::vector<ModuleRouting> routings = route(hierarchy, options);
  design.names = name_instances(hierarchy, routings, sources);
  const std::vector<ModuleCircuit> circuits = lower_modules(hierarchy, routings, options, sources, pools);
  ExtractedBehaviour behaviour = extract_behaviour(hierarchy, routings, design.names, sources);
  const Annotations annotations =
      apply_sdf(sdf_requests(behaviour.behaviour, elaboration, options, sources),
                {hierarchy, design.names, circuits, options.timing_checks}, sources, result);
  Flattened flat = flatten({hierarchy, circuits, annotations, sources}, std::move(behaviour), pools, design);
  hint_at_undriven_nets(flat.undriven, design);
  const CellOrigins origins(hierarchy, design.names, circuits, std::move(flat.first_cells));
  facts = order_processes(design, routings, origins, options, sources);
  design.has_testbench = has_testbench(hierarchy, routings);
  list_modules(hierarchy, routings, design);
  design.files = std::move(hierarchy.files);
  return result;
}

}  // namespace

LoweredDesign lower(ir::Hierarchy hierarchy, const ElaborationOptions& elaboration,
                    const LoweringOptions& options, SourceSet& sources) {
  ProcessFacts facts;
  LoweredDesign result = build_design(std::move(hierarchy), elaboration, options, sources, facts);
  ir::Design& design = result.design;
  count_cells(design);
  wake_on_memory_writes(design);
  quiet_wakers(design.netlist, facts.early);
  simplify(design);
  if (split_looping_words(design.netlist)) simplify(design);
  trigger_on_pulses(design);
  quiet_start(design.netlist, facts.early);
  share_variables(design, facts.lagging_images);
  if (!options.for_checkpoint_1) rank_event_controls(design, facts.event_sites);
  gather_inputs(design);
  remove_unused_cells(design);
  cut_loops(design.netlist);
  set_initial_state(design, options.initial_state, options.seed, !options.for_checkpoint_1);
  verify(design);
  return result;
}

}  // namespace vsim::frontend
