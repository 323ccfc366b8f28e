// Matches the entries of an SDF file with paths, checks and ports (IEEE 1364 clause 16).
#include "frontend/lower/annotate.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "frontend/lower/sdf_names.h"
#include "frontend/sdf/condition.h"
#include "ir/transition_delays.h"

namespace vsim::frontend::lowering {
namespace {

/// The limit of a Verilog check that an SDF check sets, if any.
std::int64_t* limit_for(sdf::Check::Kind wanted, ir::SpecifyCheck::Kind kind, CheckLimits& limits) {
  using Sdf = sdf::Check::Kind;
  using enum ir::SpecifyCheck::Kind;
  switch (wanted) {
    case Sdf::Setup: return kind == Setup || kind == SetupHold ? &limits.before : nullptr;
    case Sdf::Hold: return kind == Hold || kind == SetupHold ? &limits.after : nullptr;
    case Sdf::Recovery: return kind == Recovery || kind == RecRem ? &limits.after : nullptr;
    case Sdf::Removal: return kind == Removal || kind == RecRem ? &limits.before : nullptr;
    case Sdf::Width: return kind == Width ? &limits.after : nullptr;
    case Sdf::Period: return kind == Period ? &limits.after : nullptr;
    default: return kind == Skew ? &limits.after : nullptr;
  }
}

std::string joined_path(const sdf::InstancePath& path, const std::string& last = "") {
  std::string text;
  for (const std::string& part : path) text += part + ".";
  return last.empty() ? text.substr(0, text.size() - 1) : text + last;
}

std::string port_text(const sdf::Port& port) {
  return joined_path(port.path, port.name) + (port.bits ? fmt::format("[{}]", port.bits->left) : "");
}

bool has_bit(const std::vector<TerminalBit>& bits, TerminalBit bit) {
  return std::ranges::find(bits, bit) != bits.end();
}

class Annotator {
 public:
  Annotator(const AnnotatedDesign& design, const SdfRequest& request, SourceSet& sources,
            Annotations& annotations)
      : design_(design),
        request_(request),
        sources_(sources),
        annotations_(annotations),
        names_(design.hierarchy, design.names),
        file_(sdf::read(sources.load(request.file, request.location), sources)) {}

  std::string run() {
    for (const ir::ScopePlace scope : scopes()) {
      for (const sdf::Cell& cell : file_.cells) annotate_cells(scope, cell);
    }
    std::string note = fmt::format("{}: annotated {} path delays, {} wire delays and {} timing checks",
                                   request_.file, paths_, wires_, checks_);
    if (misses_ > 0)
      note += fmt::format("; {} entries matched nothing, the first at line {}: {}", misses_, first_miss_.line,
                          first_miss_text_);
    return note;
  }

 private:
  const ir::Module& module(std::uint32_t instance) const {
    return design_.hierarchy.modules[design_.names.instances[instance].module];
  }
  const ModuleCircuit& circuit(std::uint32_t instance) const {
    return design_.circuits[design_.names.instances[instance].module];
  }
  TimingValues& values(std::uint32_t instance) {
    return annotations_.timing.try_emplace(instance, circuit(instance).timing.declared).first->second;
  }

  std::vector<ir::ScopePlace> scopes() {
    if (request_.scope) return {*request_.scope};
    std::vector<ir::ScopePlace> found;
    for (const std::uint32_t instance : names_.instances_of(file_.design, 0)) found.push_back({instance, 0});
    if (file_.design.empty() && design_.hierarchy.roots.size() == 1) found.push_back({1, 0});
    if (found.empty())
      sources_.error({}, fmt::format("{} is for the design '{}', and no instance is of that module",
                                     request_.file, file_.design));
    return found;
  }

  void miss(ir::Location location, const std::string& text) {
    sources_.warn(location, text);
    if (misses_++ > 0) return;
    first_miss_ = location;
    first_miss_text_ = text;
  }

  void annotate_cells(ir::ScopePlace scope, const sdf::Cell& cell) {
    if (cell.is_every_instance) {
      for (const std::uint32_t instance : names_.instances_of(cell.type, scope.instance))
        annotate_cell({instance, 0}, cell);
      return;
    }
    const auto place = names_.descend(scope, cell.instance);
    if (!place)
      return miss(cell.location, fmt::format("there is no instance '{}' in {}", joined_path(cell.instance),
                                             scope_path(design_.names, scope)));
    const std::string& type = module(place->instance).name;
    if (type != cell.type && !cell.instance.empty()) {
      return miss(cell.location,
                  fmt::format("'{}' is a '{}', not a '{}'", joined_path(cell.instance), type, cell.type));
    }
    annotate_cell(*place, cell);
  }

  void annotate_cell(ir::ScopePlace place, const sdf::Cell& cell) {
    for (const sdf::Delay& delay : cell.delays) {
      const bool is_wire =
          delay.kind == sdf::Delay::Kind::Interconnect || delay.kind == sdf::Delay::Kind::Port;
      if (is_wire ? annotate_wire(place, delay) : annotate_paths(place, delay)) {
        ++(is_wire ? wires_ : paths_);
      } else if (is_wire) {
        miss(delay.location, fmt::format("'{}' is no input or output port", port_text(delay.destination)));
      } else {
        miss(delay.location, fmt::format("'{}' has no such path from '{}' to '{}'", cell.type,
                                         port_text(delay.source.port), port_text(delay.destination)));
      }
    }
    if (!design_.has_timing_checks) return;
    narrowly_set_.clear();
    for (const sdf::Check& check : cell.checks) {
      if (annotate_checks(place.instance, check)) {
        ++checks_;
      } else {
        miss(check.location, fmt::format("'{}' has no such timing check on '{}'", cell.type,
                                         port_text(check.reference.port)));
      }
    }
  }

  /// Rounded to the module's precision. Writers often leave the typical value out; the maximum then serves.
  std::optional<std::int64_t> ticks(const sdf::Value& value, std::uint32_t instance) const {
    constexpr double kLongest = 1e17;
    const auto corner = static_cast<std::size_t>(request_.corner);
    const std::optional<double> number =
        value[corner] || request_.corner != DelayCorner::Typical ? value[corner] : value[2];
    if (!number) return std::nullopt;
    const auto [unit, precision] = module(instance).timescale;
    // A module without `timescale counts in seconds only in name. As in Icarus, it takes the bare numbers.
    const int exponent = unit == 0 && precision == 0 ? 0 : file_.time_exponent;
    const double steps = std::round(*number * request_.scale[corner] * std::pow(10.0, exponent - precision));
    return std::llround(
        std::clamp(steps * std::pow(10.0, precision - design_.hierarchy.precision), -kLongest, kLongest));
  }

  ir::TransitionDelays updated(const ir::TransitionDelays& old, const sdf::Delay& delay,
                               std::uint32_t instance) const {
    std::vector<std::optional<std::int64_t>> given;
    for (const sdf::Value& value : delay.values) given.push_back(ticks(value, instance));
    return ir::with_path_values(old, given, delay.is_increment);
  }

  /// An entry without an edge or a condition matches whatever the Verilog has there.
  bool matches(const sdf::Event& entry, const ir::SpecifyEvent& declared) {
    return (entry.edges & declared.edges) != 0 && has_condition(entry, declared);
  }

  /// OpenSTA writes a check's condition on both events, where libraries have it on one.
  bool matches(const sdf::Event& entry, const ir::SpecifyEvent& declared, const ir::SpecifyEvent& other) {
    return (entry.edges & declared.edges) != 0 &&
           (has_condition(entry, declared) || has_condition(entry, other));
  }

  bool has_condition(const sdf::Event& entry, const ir::SpecifyEvent& declared) {
    if (entry.condition.empty()) return true;
    const auto [condition, is_new] = conditions_.try_emplace(&declared);
    if (is_new) condition->second = sdf::canonical_condition(declared.condition_text);
    return condition->second == entry.condition;
  }

  bool annotate_paths(ir::ScopePlace cell, const sdf::Delay& delay) {
    const auto place = names_.descend(cell, delay.destination.path);
    if (!place) return false;
    const std::uint32_t instance = place->instance;
    const std::vector<TerminalBit> sources = names_.bits(instance, delay.source.port);
    const std::vector<TerminalBit> destinations = names_.bits(instance, delay.destination);
    const std::vector<BitPath>& paths = circuit(instance).timing.paths;
    bool found = false;
    for (std::size_t next = 0; next < paths.size(); ++next) {
      const ir::SpecifyPath& declared = module(instance).paths[paths[next].origin];
      const bool starts_right =
          delay.kind == sdf::Delay::Kind::Device ||
          (has_bit(sources, paths[next].source) && matches(delay.source, declared.source) &&
           (declared.is_ifnone || !delay.is_condelse));
      if (!starts_right ||
          !(delay.destination.name.empty() || has_bit(destinations, paths[next].destination)))
        continue;
      ir::TransitionDelays& delays = values(instance).delays[next];
      delays = updated(delays, delay, instance);
      found = true;
    }
    return found;
  }

  /// The delay belongs to the load, whichever driver the entry names.
  bool annotate_wire(ir::ScopePlace cell, const sdf::Delay& delay) {
    const auto place = names_.descend(cell, delay.destination.path);
    if (!place) return false;
    const std::vector<TerminalBit> bits = names_.bits(place->instance, delay.destination);
    const auto first = bits.empty() ? std::nullopt : first_port_bit(place->instance, bits[0].signal);
    if (!first) return false;
    for (const TerminalBit bit : bits) {
      ir::Delay& wire = annotations_.port_delays[{place->instance, *first + bit.offset}];
      const std::array<std::optional<std::int64_t>, 3> old{wire.rise, wire.fall, wire.turn_off};
      const ir::TransitionDelays delays = updated(ir::with_path_values({}, old), delay, place->instance);
      const auto of = [&](ir::Bit from, ir::Bit to) { return delays[ir::transition(from, to)]; };
      wire = {of(ir::Bit::Zero, ir::Bit::One), of(ir::Bit::One, ir::Bit::Zero),
              of(ir::Bit::Zero, ir::Bit::Z)};
    }
    return true;
  }

  std::optional<std::uint32_t> first_port_bit(std::uint32_t instance, ir::SignalId signal) const {
    const ir::Module& owner = module(instance);
    for (std::size_t port = 0; port < owner.ports.size(); ++port) {
      if (owner.ports[port].expression == ir::kNoExpression ||
          owner.ports[port].direction == ir::Direction::Inout)
        continue;
      const ir::Expression& node = owner.code[owner.ports[port].expression];
      if (node.kind == ir::ExpressionKind::Signal && node.signal() == signal)
        return circuit(instance).ports[port][0].source.id;
    }
    return std::nullopt;
  }

  bool annotate_checks(std::uint32_t instance, const sdf::Check& entry) {
    const std::vector<TerminalBit> references = names_.bits(instance, entry.reference.port);
    const std::vector<TerminalBit> data = names_.bits(instance, entry.data.port);
    const std::optional<std::int64_t> given = ticks(entry.limit, instance);
    const std::vector<BitCheck>& checks = circuit(instance).timing.checks;
    bool found = false;
    for (std::size_t next = 0; next < checks.size(); ++next) {
      const ir::SpecifyCheck& declared = module(instance).checks[checks[next].origin];
      std::int64_t* limit = limit_for(entry.kind, declared.kind, values(instance).limits[next]);
      if (limit == nullptr || !has_bit(references, checks[next].reference) ||
          !matches(entry.reference, declared.reference, declared.data))
        continue;
      if (!entry.data.port.name.empty() &&
          !(has_bit(data, checks[next].data) && matches(entry.data, declared.data, declared.reference)))
        continue;
      found = true;
      if (!given) continue;
      // Where entries for single edges share one check of both, the strictest holds.
      const bool is_narrower = (declared.reference.edges & ~entry.reference.edges) != 0 ||
                               (declared.data.edges & ~entry.data.edges) != 0;
      *limit = is_narrower && !narrowly_set_.insert(limit).second ? std::max(*limit, *given) : *given;
    }
    return found;
  }

  const AnnotatedDesign& design_;
  const SdfRequest& request_;
  SourceSet& sources_;
  Annotations& annotations_;
  SdfNames names_;
  sdf::File file_;
  std::unordered_map<const ir::SpecifyEvent*, std::string> conditions_;
  std::set<const std::int64_t*> narrowly_set_;
  std::size_t paths_ = 0;
  std::size_t wires_ = 0;
  std::size_t checks_ = 0;
  std::size_t misses_ = 0;
  ir::Location first_miss_;
  std::string first_miss_text_;
};

}  // namespace

std::string annotate(const AnnotatedDesign& design, const SdfRequest& request, SourceSet& sources,
                     Annotations& annotations) {
  return Annotator(design, request, sources, annotations).run();
}

}  // namespace vsim::frontend::lowering
