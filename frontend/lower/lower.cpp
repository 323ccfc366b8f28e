#include "frontend/lower/lower.h"

#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "frontend/lower/annotate.h"
#include "frontend/lower/describe_design.h"
#include "frontend/lower/early_values.h"
#include "frontend/lower/flatten.h"
#include "frontend/lower/hidden_events.h"
#include "frontend/lower/instance_tree.h"
#include "frontend/lower/lower_module.h"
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
                        routing.initial_values, routing.early_signals});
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

/// Takes the hierarchy, so that its memory is free again for the passes.
LoweredDesign build_design(ir::Hierarchy hierarchy, const ElaborationOptions& elaboration,
                           const LoweringOptions& options, SourceSet& sources, ir::EarlyValues& early) {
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
  hint_at_undriven_nets(
      flatten({hierarchy, circuits, annotations, sources}, std::move(behaviour), pools, design), design);
  early = take_early_values(hierarchy, routings, design);
  design.has_testbench = has_testbench(hierarchy, routings);
  list_modules(hierarchy, routings, design);
  design.files = std::move(hierarchy.files);
  return result;
}

}  // namespace

LoweredDesign lower(ir::Hierarchy hierarchy, const ElaborationOptions& elaboration,
                    const LoweringOptions& options, SourceSet& sources) {
  ir::EarlyValues early;
  LoweredDesign result = build_design(std::move(hierarchy), elaboration, options, sources, early);
  ir::Design& design = result.design;
  count_cells(design);
  wake_on_memory_writes(design);
  quiet_wakers(design.netlist, early);
  simplify(design);
  if (split_looping_words(design.netlist)) simplify(design);
  trigger_on_pulses(design);
  quiet_start(design.netlist, early);
  share_variables(design);
  gather_inputs(design);
  remove_unused_cells(design);
  cut_loops(design.netlist);
  set_initial_state(design, options.initial_state, options.seed);
  verify(design);
  return result;
}

}  // namespace vsim::frontend
