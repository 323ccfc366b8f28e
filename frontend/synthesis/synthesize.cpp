#include "frontend/synthesis/synthesize.h"

#include <map>

#include "frontend/synthesis/fragment_passes.h"
#include "frontend/synthesis/lower_to_gates.h"
#include "frontend/synthesis/normal_form.h"
#include "frontend/synthesis/process_cells.h"
#include "frontend/synthesis/yosys.h"

namespace vsim::frontend {
namespace {

using namespace synthesis;

/// A module on its way through Yosys.
struct Draft {
  CellBuilder cells;  ///< Once they are back.
  Fragment logic;     ///< What the normal form stands for.
  std::string normal_form;
};

ModuleContext context_for(const SynthesisRequest& request, CellBuilder& cells) {
  ModuleContext context{*request.module, request.survey->storage, Operators(cells)};
  for (const InitialValue& initial : request.initial_values) {
    context.initial_values[{initial.signal, initial.word}] = Bits::of(initial.value);
    if (initial.before_updates != initial.value)
      context.before_updates[{initial.signal, initial.word}] = Bits::of(initial.before_updates);
  }
  context.early_signals = request.early_signals;
  context.pulsing_signals = request.pulsing_signals;
  return context;
}

void add_processes(const SynthesisRequest& request, const ModuleContext& context, bool direct) {
  for (const std::uint32_t process : request.processes) {
    if (request.survey->processes[process].is_direct != direct) continue;
    context.cells().set_process(process);
    add_process_cells(context, request.module->processes[process]);
  }
}

Draft draft_rtl(const SynthesisRequest& request) {
  Draft draft;
  add_processes(request, context_for(request, draft.cells), false);
  draft.logic = sweep(draft.cells.fragment());
  draft.normal_form = write_normal_form(draft.logic);
  if (!draft.normal_form.empty()) draft.cells = {};
  return draft;
}

void optimise(std::span<Draft> drafts, const SynthesisOptions& options) {
  std::map<std::string_view, std::vector<Draft*>> by_form;
  for (Draft& draft : drafts) {
    if (!draft.normal_form.empty()) by_form[draft.normal_form].push_back(&draft);
  }
  const auto take_over = [&](std::string_view form, std::string_view rtlil) {
    for (Draft* draft : by_form[form]) draft->cells = read_normal_form(draft->logic, rtlil);
  };
  std::vector<std::string_view> missing;
  for (const auto& [form, users] : by_form) {
    if (const std::optional<std::string> cached = options.cache.load(yosys_cache_key(form))) {
      take_over(form, *cached);
    } else {
      missing.push_back(form);
    }
  }
  if (missing.empty()) return;
  const std::vector<std::string> results = run_yosys(missing, options);
  for (std::size_t i = 0; i < missing.size(); ++i) {
    take_over(missing[i], results[i]);
    options.cache.store(yosys_cache_key(missing[i]), results[i]);
  }
}

/// Adds what takes the direct route.
Fragment finish(const SynthesisRequest& request, CellBuilder cells, const SynthesisOptions& options) {
  const ModuleContext context = context_for(request, cells);
  add_processes(request, context, true);
  for (const ir::ExpressionId expression : request.expressions) {
    cells.fragment().values.push_back(cells.nets(expression_cells(context, expression)));
  }
  Fragment fragment = sweep(std::move(cells.fragment()));
  if (options.gates) fragment = sweep(lower_to_gates(fragment));
  connect_shadows(fragment, request.module->signals.size());
  fragment = sweep(std::move(fragment));
  take_pulse_flags(fragment, request.module->signals.size());
  if (options.gates) fragment.untimed = find_untimed(fragment);
  return fragment;
}

}  // namespace

std::vector<Fragment> synthesize(std::span<const SynthesisRequest> requests,
                                 const SynthesisOptions& options) {
  std::vector<Draft> drafts;
  for (const SynthesisRequest& request : requests) drafts.push_back(draft_rtl(request));
  optimise(drafts, options);
  std::vector<Fragment> fragments;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    fragments.push_back(finish(requests[i], std::move(drafts[i].cells), options));
  }
  return fragments;
}

}  // namespace vsim::frontend
