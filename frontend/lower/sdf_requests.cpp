#include "frontend/lower/sdf_requests.h"

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <set>

namespace vsim::frontend::lowering {
namespace {

enum SdfArgument : std::uint8_t { kFile, kScope, kConfiguration, kLog, kCorner, kScaleFactors, kScaleType };

/// Collects the statements that are sure to run at time 0. Returns whether those after `id` are too.
bool collect_opening(const ir::Code& code, ir::StatementId id, std::set<ir::StatementId>& opening) {
  const ir::Statement& statement = code[id];
  const auto children = code.children(statement);
  const auto collect = [&](ir::StatementId child) { return collect_opening(code, child, opening); };
  opening.insert(id);
  if (statement.kind == ir::StatementKind::Block) return std::ranges::all_of(children, collect);
  return statement.kind < ir::StatementKind::Forever || statement.kind == ir::StatementKind::SystemCall;
}

class SdfCallReader {
 public:
  SdfCallReader(const ir::Behaviour& behaviour, const ir::Statement& call, SourceSet& sources)
      : behaviour_(behaviour), code_(behaviour.code), call_(call), sources_(sources) {}

  SdfRequest read(DelayCorner corner) {
    SdfRequest request{.file = text(kFile), .scope = scope(), .corner = corner, .location = call_.location};
    const std::string named_corner = keyword(kCorner);
    if (named_corner == "MINIMUM") request.corner = DelayCorner::Min;
    if (named_corner == "TYPICAL") request.corner = DelayCorner::Typical;
    if (named_corner == "MAXIMUM") request.corner = DelayCorner::Max;
    const std::string factors = text(kScaleFactors);
    auto& [min, typical, max] = request.scale;
    if (!factors.empty() && std::sscanf(factors.c_str(), "%lf :%lf :%lf", &min, &typical, &max) != 3) {
      sources_.error(call_.location, "the scale factors of $sdf_annotate must have the form \"1.0:1.0:1.0\"");
    }
    const std::string scale_type = keyword(kScaleType);
    if (!text(kConfiguration).empty() || !(scale_type.empty() || scale_type == "FROM_MTM")) {
      sources_.error(call_.location,
                     "$sdf_annotate takes no configuration file, and no scale type but FROM_MTM");
    }
    return request;
  }

 private:
  std::optional<ir::ExpressionId> argument(SdfArgument position) const {
    const auto arguments = code_.operands(call_);
    if (position >= arguments.size() || code_[arguments[position]].kind == ir::ExpressionKind::Omitted)
      return std::nullopt;
    return arguments[position];
  }

  std::string text(SdfArgument position) const {
    const auto id = argument(position);
    if (!id) return "";
    if (code_.constant(*id) == nullptr) {
      sources_.error(call_.location,
                     "$sdf_annotate needs constant strings; to choose a file for each run, use --sdf");
    }
    return code_.constant(*id)->to_text();
  }

  std::string keyword(SdfArgument position) const {
    std::string word = text(position);
    std::ranges::transform(word, word.begin(), [](unsigned char letter) { return std::toupper(letter); });
    return word;
  }

  ir::ScopePlace scope() const {
    const auto id = argument(kScope);
    if (!id) return {behaviour_[code_.call_sites[call_.attribute].scope].place.instance, 0};
    if (code_[*id].kind != ir::ExpressionKind::Scope)
      sources_.error(call_.location, "the second argument of $sdf_annotate must be an instance");
    return behaviour_[code_[*id].scope()].place;
  }

  const ir::Behaviour& behaviour_;
  const ir::Code& code_;
  const ir::Statement& call_;
  SourceSet& sources_;
};

}  // namespace

std::vector<SdfRequest> find_sdf_calls(const ir::Behaviour& behaviour, DelayCorner corner,
                                       SourceSet& sources) {
  const ir::Code& code = behaviour.code;
  std::vector<SdfRequest> requests;
  std::set<ir::StatementId> opening;
  for (std::uint32_t id = 0; id < code.statements.size(); ++id) {
    const ir::Statement& call = code.statements[id];
    if (call.kind != ir::StatementKind::SystemCall ||
        code.call_sites[call.attribute].call != ir::SystemCall::SdfAnnotate)
      continue;
    if (requests.empty()) {
      for (const ir::Process& process : behaviour.processes) collect_opening(code, process.body, opening);
    }
    if (!opening.contains(ir::StatementId{id})) {
      sources.warn(call.location,
                   "this SDF file applies from time 0, whether or not the run reaches the call");
    }
    requests.push_back(SdfCallReader(behaviour, call, sources).read(corner));
  }
  return requests;
}

}  // namespace vsim::frontend::lowering
