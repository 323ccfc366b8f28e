#include "frontend/lower/extract_behaviour.h"

#include <algorithm>
#include <map>

#include "frontend/lower/instance_tree.h"
#include "frontend/lower/references.h"
#include "ir/code_walk.h"
#include "ir/strength.h"

namespace vsim::frontend::lowering {
namespace {

constexpr std::uint64_t kMostVariableBytes = std::uint64_t{1} << 31;

class BehaviourCopier {
 public:
  BehaviourCopier(const ir::Hierarchy& hierarchy, const std::vector<ModuleRouting>& routings,
                  const ir::NameTable& names, const SourceSet& sources, ExtractedBehaviour& result)
      : hierarchy_(hierarchy),
        routings_(routings),
        names_(names),
        sources_(sources),
        behaviour_(result.behaviour),
        variables_(result.variables) {}

  void run() {
    std::vector<std::vector<std::uint32_t>> written(routings_.size());
    for (std::size_t module = 0; module < routings_.size(); ++module) {
      for (std::uint32_t signal = 0; signal < routings_[module].signals.size(); ++signal) {
        if (routings_[module].signals[signal].behaviour_writes) written[module].push_back(signal);
      }
    }
    for (const std::uint32_t instance : innermost_first(names_)) {
      for (const std::uint32_t signal : written[names_.instances[instance].module])
        variable({instance, signal});
      if (!routing(instance).processes.empty() || !routing(instance).assignments.empty())
        copy_instance(instance);
    }
    // A body may call further subroutines.
    for (std::size_t next = 0; next < called_.size(); ++next) copy_subroutine(next);
  }

 private:
  const ir::Module& module(std::uint32_t instance) const {
    return hierarchy_.modules[names_.instances[instance].module];
  }
  const ModuleRouting& routing(std::uint32_t instance) const {
    return routings_[names_.instances[instance].module];
  }

  ir::IdMap ids(std::uint32_t instance) {
    return {[=, this](ir::SignalId id) { return variable({instance, index(id)}); },
            [=, this](ir::ScopeId id) { return scope({instance, index(id)}); },
            [=, this](ir::SubroutineId id) { return subroutine({instance, index(id)}); }};
  }

  void copy_instance(std::uint32_t instance) {
    const ir::IdMap map = ids(instance);
    const auto copy = [&](auto root) { return copy_tree(module(instance).code, root, map, behaviour_.code); };
    for (const ir::Process& process : routing(instance).processes) {
      behaviour_.processes.push_back(
          {process.kind, copy(process.body), map.scope(process.scope), process.location});
    }
    for (ir::BehaviourAssignment assignment : routing(instance).assignments) {
      assignment.target = map.signal(assignment.target);
      assignment.value = copy(assignment.value);
      assignment.scope = map.scope(assignment.scope);
      ir::DriverDelay& delay = assignment.delay;
      if (assignment.has_delay) delay = {copy(delay.rise), copy(delay.fall), copy(delay.turn_off)};
      behaviour_.assignments.push_back(assignment);
    }
  }

  void copy_subroutine(std::size_t id) {
    const InstanceItem item = called_[id];
    const ir::IdMap map = ids(item.instance);
    ir::Subroutine copy = module(item.instance).subroutines[item.id];
    copy.scope = map.scope(copy.scope);
    for (std::vector<ir::SignalId>* list : {&copy.inputs, &copy.outputs, &copy.automatics}) {
      std::ranges::transform(*list, list->begin(), map.signal);
    }
    if (copy.result != ir::kNoSignal) copy.result = map.signal(copy.result);
    copy.body = copy_tree(module(item.instance).code, copy.body, map, behaviour_.code);
    behaviour_.subroutines.push_back(std::move(copy));
  }

  ir::SignalId variable(InstanceItem item) {
    item = follow(hierarchy_, names_, item, module(item.instance).signals[item.id].reference);
    const ir::SignalPlace place{item.instance, item.id};
    const auto [entry, is_new] = variables_.try_emplace(
        names_.slot(place), ir::SignalId{static_cast<std::uint32_t>(behaviour_.variables.size())});
    if (!is_new) return entry->second;
    const ir::Signal& signal = module(item.instance).signals[item.id];
    if (!signal.is_array() || signal.is_automatic)
      bytes_ += signal.word_count() * ir::word_count(signal.type.width) * sizeof(ir::Word);
    if (bytes_ > kMostVariableBytes)
      sources_.error(signal.location, "with this one, the design's variables need more than 2 GiB");
    behaviour_.variables.push_back(
        {.type = signal.type,
         .is_event = signal.kind == ir::SignalKind::Event,
         .is_two_state = signal.is_two_state,
         .is_automatic = signal.is_automatic,
         .is_image = is_net(signal.kind) || routing(item.instance).signals[item.id].cells_write,
         .dimensions = signal.dimensions,
         .place = place});
    return entry->second;
  }

  ir::ScopeId scope(InstanceItem item) {
    item = follow(hierarchy_, names_, item, module(item.instance).scopes[item.id].reference);
    if (const auto known = scopes_.find({item.instance, item.id}); known != scopes_.end())
      return known->second;
    const ir::ScopeId inner_parent = module(item.instance).scopes[item.id].parent;
    const ir::ScopeId parent =
        inner_parent == ir::kNoScope ? ir::kNoScope : scope({item.instance, index(inner_parent)});
    behaviour_.scopes.push_back({{item.instance, item.id}, parent, module(item.instance).timescale});
    return scopes_[{item.instance, item.id}] =
               ir::ScopeId{static_cast<std::uint32_t>(behaviour_.scopes.size() - 1)};
  }

  ir::SubroutineId subroutine(InstanceItem item) {
    item = follow(hierarchy_, names_, item, module(item.instance).subroutines[item.id].reference);
    const auto [entry, is_new] = subroutines_.try_emplace(
        {item.instance, item.id}, ir::SubroutineId{static_cast<std::uint32_t>(called_.size())});
    if (is_new) called_.push_back(item);
    return entry->second;
  }

  const ir::Hierarchy& hierarchy_;
  const std::vector<ModuleRouting>& routings_;
  const ir::NameTable& names_;
  const SourceSet& sources_;
  std::uint64_t bytes_ = 0;  ///< Of the variables that are never stored sparsely.
  ir::Behaviour& behaviour_;
  std::unordered_map<std::uint32_t, ir::SignalId>& variables_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, ir::ScopeId> scopes_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, ir::SubroutineId> subroutines_;
  std::vector<InstanceItem> called_;
};

ir::SignalId add_companion(ir::Behaviour& behaviour, ir::SignalId image, std::uint32_t bits_for_each) {
  behaviour.variables.push_back({.type = {.width = behaviour[image].type.width * bits_for_each},
                                 .is_image = true,
                                 .dimensions = behaviour[image].dimensions,
                                 .place = {behaviour[image].place.instance, ir::kNone}});
  return ir::SignalId{static_cast<std::uint32_t>(behaviour.variables.size() - 1)};
}

/// Makes `force n = v` into `force {mask, n} = {ones, v}`. Nothing feeds a mask, so a release clears it.
class ForceMasker {
 public:
  ForceMasker(ExtractedBehaviour& extracted, const SourceSet& sources)
      : behaviour_(extracted.behaviour),
        code_(behaviour_.code),
        forced_(extracted.forced),
        sources_(sources) {}

  void rewrite(ir::Statement& statement) {
    std::vector<ir::ExpressionId> operands(code_.operands(statement).begin(),
                                           code_.operands(statement).end());
    std::vector<ir::ExpressionId> parts;
    add_masks(operands[0], parts);
    if (parts.empty()) return;
    if (code_[operands[0]].type.is_real)
      sources_.error(statement.location, "forcing a real net is not supported");
    const std::uint32_t own_width = code_[operands[0]].type.width;
    parts.push_back(operands[0]);
    operands[0] = concatenate(parts);
    if (statement.kind == ir::StatementKind::Force) {
      const std::uint32_t width = code_[operands[0]].type.width - own_width;
      operands[1] = concatenate(
          {code_.add_constant(ir::Logic::filled(width, ir::Bit::One), {.width = width}), operands[1]});
    }
    statement.operands = code_.add_list(operands);
  }

 private:
  ir::ExpressionId concatenate(const std::vector<ir::ExpressionId>& parts) {
    ir::Expression node{.kind = ir::ExpressionKind::Concat, .type = {.width = 0}};
    for (const ir::ExpressionId part : parts) node.type.width += code_[part].type.width;
    return code_.add(node, parts);
  }

  void add_masks(ir::ExpressionId target, std::vector<ir::ExpressionId>& masks) {
    if (code_[target].kind == ir::ExpressionKind::Concat) {
      for (std::size_t part = 0; part < code_[target].operands.count; ++part)
        add_masks(code_.operands(target)[part], masks);
    } else if (const ir::ExpressionId mask = mask_of(target); mask != ir::kNoExpression) {
      masks.push_back(mask);
    }
  }

  /// The same select of the mask, or nothing if the target is a variable.
  ir::ExpressionId mask_of(ir::ExpressionId target) {
    ir::Expression node = code_[target];
    std::vector<ir::ExpressionId> operands(code_.operands(node).begin(), code_.operands(node).end());
    if (!names_signal(node.kind)) {
      operands[0] = mask_of(operands[0]);
      return operands[0] == ir::kNoExpression ? ir::kNoExpression : code_.add(node, operands);
    }
    if (!behaviour_[node.signal()].is_image) return ir::kNoExpression;
    const auto [mask, is_new] = masks_.try_emplace(node.signal());
    if (is_new)
      forced_.push_back({node.signal(), mask->second = add_companion(behaviour_, node.signal(), 1)});
    node.attribute = index(mask->second);
    return code_.add(node, operands);
  }

  ir::Behaviour& behaviour_;
  ir::Code& code_;
  std::vector<ForcedImage>& forced_;
  const SourceSet& sources_;
  std::unordered_map<ir::SignalId, ir::SignalId> masks_;
};

void add_strength_variables(ir::Behaviour& behaviour, std::span<const ir::ExpressionId> arguments) {
  const ir::Code& code = behaviour.code;
  const auto asks = [&](ir::ExpressionId id) { return is_format_with(code, id, 'v'); };
  if (std::ranges::none_of(arguments, asks)) return;
  for (const ir::SignalId read : find_accesses(code, {}, {.values = arguments}).reads) {
    if (!behaviour[read].is_image || behaviour[read].strength != ir::kNoSignal) continue;
    const ir::SignalId strength = add_companion(behaviour, read, ir::StrengthRange::kWidth);
    behaviour.variables[index(read)].strength = strength;
  }
}

}  // namespace

ExtractedBehaviour extract_behaviour(const ir::Hierarchy& hierarchy,
                                     const std::vector<ModuleRouting>& routings, const ir::NameTable& names,
                                     const SourceSet& sources) {
  ExtractedBehaviour result;
  BehaviourCopier(hierarchy, routings, names, sources, result).run();
  ForceMasker masker(result, sources);
  for (ir::Statement& statement : result.behaviour.code.statements) {
    if (statement.kind == ir::StatementKind::Force || statement.kind == ir::StatementKind::Release)
      masker.rewrite(statement);
    if (statement.kind == ir::StatementKind::SystemCall)
      add_strength_variables(result.behaviour, result.behaviour.code.operands(statement));
  }
  for (const ir::Expression& node : result.behaviour.code.expressions) {
    if (node.kind == ir::ExpressionKind::SystemCall)
      add_strength_variables(result.behaviour, result.behaviour.code.operands(node));
  }
  return result;
}

}  // namespace vsim::frontend::lowering
