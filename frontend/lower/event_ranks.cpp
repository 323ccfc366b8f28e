#include "frontend/lower/event_ranks.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <tuple>

#include "frontend/synthesis/process_cells.h"
#include "ir/code_walk.h"

namespace vsim::frontend::lowering {
namespace {

/// The names from the root down, each without and then with its index, so that `lane[9]` precedes `lane[10]`.
using NamePath = std::vector<std::pair<std::string_view, std::int64_t>>;

NamePath name_path(const ir::NameTable& names, ir::ScopePlace place) {
  NamePath path;
  for (; place != ir::ScopePlace{}; place = enclosing_scope(names, place)) {
    const std::string_view name = scope_name(names, place);
    if (name.empty()) continue;
    const std::size_t bracket = std::min(name.find('['), name.size());
    std::int64_t number = 0;
    if (bracket < name.size()) std::from_chars(name.data() + bracket + 1, name.data() + name.size(), number);
    path.emplace_back(name.substr(0, bracket), number);
  }
  std::ranges::reverse(path);
  return path;
}

auto line_order(ir::Location location) { return std::pair(location.line, location.column); }

bool is_inner_or_earlier(const NamePath& one, const NamePath& other) {
  const auto [own, others] = std::ranges::mismatch(one, other);
  return own != one.end() && (others == other.end() || *own < *others);
}

/// Of two equal event controls, the one in the scope that is inner or earlier rules, and within a scope the
/// last.
void keep_ruling_site(const ir::NameTable& names, EventSite& site, const EventSite& other) {
  if (other.scope == site.scope
          ? line_order(other.location) > line_order(site.location)
          : is_inner_or_earlier(name_path(names, other.scope), name_path(names, site.scope)))
    site = other;
}

/// Event controls with the same terms.
struct Event {
  EventSite site;
  std::vector<ir::StatementId> uses;
  std::vector<std::pair<ir::SignalId, ir::EdgeSet>> signals;  ///< The terms that are whole signals.
};

class EventCollector {
 public:
  explicit EventCollector(const ir::Design& design)
      : names_(design.names), behaviour_(design.behaviour), code_(behaviour_.code) {}

  std::vector<Event> run() && {
    for (const ir::Process& process : behaviour_.processes) collect(process.body, process.scope);
    for (const ir::Subroutine& subroutine : behaviour_.subroutines)
      collect(subroutine.body, subroutine.scope);
    return std::move(events_);
  }

 private:
  void collect(ir::StatementId id, ir::ScopeId scope) {
    const ir::Statement& statement = code_[id];
    if (statement.kind == ir::StatementKind::EventWait || statement.kind == ir::StatementKind::Wait)
      add_use(id, {behaviour_[scope].place, statement.location});
    if (names_scope(statement.kind) && statement.scope() != ir::kNoScope) scope = statement.scope();
    for (const ir::StatementId child : code_.children(statement)) collect(child, scope);
  }

  void add_use(ir::StatementId id, const EventSite& site) {
    Event event{site};
    const bool is_plain = add_signals(code_[id], event);
    std::size_t number = events_.size();
    if (is_plain)
      number = by_terms_.try_emplace({event.signals.begin(), event.signals.end()}, number).first->second;
    if (number == events_.size()) events_.push_back(std::move(event));
    keep_ruling_site(names_, events_[number].site, site);
    events_[number].uses.push_back(id);
  }

  /// Returns whether those are all the terms.
  bool add_signals(const ir::Statement& control, Event& event) const {
    if (control.kind == ir::StatementKind::Wait) {
      for (const ir::SignalId read : find_accesses(code_, {}, {.values = code_.operands(control)}).reads)
        event.signals.emplace_back(read, ir::kAnyEdge);
      return true;
    }
    for (const ir::ExpressionId term : code_.operands(control)) {
      const ir::Expression& watched = code_[code_.operands(term)[0]];
      if (watched.kind == ir::ExpressionKind::Signal)
        event.signals.emplace_back(watched.signal(), synthesis::edges_of(code_[term]));
    }
    return event.signals.size() == control.operands.count;
  }

  const ir::NameTable& names_;
  const ir::Behaviour& behaviour_;
  const ir::Code& code_;
  std::vector<Event> events_;
  std::map<std::set<std::pair<ir::SignalId, ir::EdgeSet>>, std::size_t> by_terms_;
};

/// All event controls on a net refer to it by one of its names.
struct Anchor {
  NamePath name;    ///< The scope of that name: the first by `is_inner_or_earlier`.
  NamePath driver;  ///< The scope that gives the net its value.
  unsigned events = 0;
};

using Anchors = std::map<ir::SignalId, Anchor>;

/// For the signals on which one change can fire several events.
Anchors contested_signals(const std::vector<Event>& events) {
  std::map<ir::SignalId, ir::EdgeSet> awaited;
  Anchors anchors;
  for (const Event& event : events) {
    for (const auto& [signal, edges] : event.signals) {
      if ((awaited[signal] & edges) != 0) ++anchors[signal].events;
      awaited[signal] |= edges;
    }
  }
  return anchors;
}

ir::ScopePlace scope_of(const ir::NameTable& names, ir::SignalPlace signal) {
  return {signal.instance,
          signal.signal == ir::kNone ? 0 : names.module_of(signal.instance).signals[signal.signal].scope};
}

void place_anchors(const ir::Design& design, const VariableNets& nets, Anchors& anchors) {
  const ir::NameTable& names = design.names;
  std::map<NetBit, ir::SignalId> by_first_bit;
  for (auto& [signal, anchor] : anchors) {
    const ir::Variable& variable = design.behaviour[signal];
    anchor.name = anchor.driver = name_path(names, scope_of(names, variable.place));
    const std::optional<NetBit> bit = nets.find(signal);
    if (bit) by_first_bit.emplace(*bit, signal);
    if (bit && variable.is_image) anchor.driver = name_path(names, {design.netlist[bit->first].scope, 0});
  }
  for (std::uint32_t instance = 1; instance < names.instances.size() && !by_first_bit.empty(); ++instance) {
    const std::vector<ir::SignalName>& signals = names.module_of(instance).signals;
    for (std::uint32_t id = 0; id < signals.size(); ++id) {
      const auto pieces = pieces_of(names, {instance, id});
      const auto found =
          pieces.empty() ? by_first_bit.end() : by_first_bit.find({pieces[0].net, pieces[0].offset});
      if (found == by_first_bit.end() || signals[id].width != design.behaviour[found->second].type.width)
        continue;
      NamePath path = name_path(names, scope_of(names, {instance, id}));
      NamePath& best = anchors[found->second].name;
      if (is_inner_or_earlier(path, best)) best = std::move(path);
    }
  }
}

/// Empty unless each term is a signal of the instance with a net.
NetEvents events_in_task(const ir::Design& design, const VariableNets& nets, std::uint32_t instance,
                         const ir::Code& code, ir::StatementId control) {
  NetEvents events;
  for (const ir::ExpressionId term : code.operands(control)) {
    const ir::Expression& watched = code[code.operands(term)[0]];
    if (watched.kind != ir::ExpressionKind::Signal) return {};
    const ir::SignalPlace place{instance, watched.attribute};
    std::optional<NetBit> bit;
    if (const auto variable = variable_of(design.names, place)) bit = nets.find(ir::SignalId{*variable});
    if (const auto pieces = pieces_of(design.names, place); !pieces.empty())
      bit = source_of(design.netlist, {pieces[0].net, pieces[0].offset});
    if (!bit) return {};
    events.emplace(*bit, synthesis::edges_of(code[term]));
  }
  return events;
}

/// An event has one rank, so it goes by the signal that it shares with most others.
const Anchor* anchor_of(const Event& event, const Anchors& anchors) {
  const Anchor* busiest = nullptr;
  for (const auto& [signal, edges] : event.signals) {
    const auto found = anchors.find(signal);
    if (found != anchors.end() && (busiest == nullptr || found->second.events > busiest->events))
      busiest = &found->second;
  }
  return busiest;
}

/// The netlist is written with outer scopes first and, within a scope, the last event first. Events that are
/// written before their anchor fire in that order, and the others in reverse. The former fire first, unless
/// the driver comes behind the anchor.
struct FiringKey {
  bool is_second = false;
  bool is_reversed = false;
  NamePath scope;
  std::pair<std::uint32_t, std::uint32_t> line;

  bool operator<(const FiringKey& other) const {
    if (is_second != other.is_second || is_reversed != other.is_reversed)
      return std::tie(is_second, is_reversed) < std::tie(other.is_second, other.is_reversed);
    return is_reversed ? std::tie(other.scope, line) < std::tie(scope, other.line)
                       : std::tie(scope, other.line) < std::tie(other.scope, line);
  }
};

}  // namespace

EventSite site_of(const ClockedBlock& block) {
  return {{block.instance, index(block.process->scope)}, block.process->location};
}

AbsentEventSites find_absent_event_sites(const ir::Design& design, const CellOrigins& origins) {
  AbsentEventSites sites;
  const auto add = [&](const NetEvents& events, const EventSite& site) {
    const auto [entry, is_new] = sites.try_emplace(events, site);
    if (!is_new) keep_ruling_site(design.names, entry->second, site);
  };
  origins.for_each_clocked_block(
      [&](const ClockedBlock& block) { add(events_of(design.netlist, block), site_of(block)); });
  const VariableNets nets(design);
  for (std::uint32_t instance = 1; instance < design.names.instances.size(); ++instance) {
    const ir::Module& module = origins.module(instance);
    for (const ir::Subroutine& task : module.subroutines) {
      if (task.body == ir::kNoStatement || task.result != ir::kNoSignal) continue;
      for_each_statement(module.code, task.body, [&](ir::StatementId id) {
        if (module.code[id].kind != ir::StatementKind::EventWait) return;
        add(events_in_task(design, nets, instance, module.code, id),
            {{instance, index(task.scope)}, module.code[id].location});
      });
    }
  }
  sites.erase(NetEvents{});
  return sites;
}

void rank_event_controls(ir::Design& design, const AbsentEventSites& absent) {
  std::vector<Event> events = EventCollector(design).run();
  Anchors anchors = contested_signals(events);
  if (anchors.empty()) return;
  const VariableNets nets(design);
  place_anchors(design, nets, anchors);
  for (Event& event : events) {
    NetEvents on_nets;
    for (const auto& [signal, edges] : event.signals)
      on_nets.emplace(nets.find(signal).value_or(NetBit{ir::kNoNet, 0}), edges);
    if (const auto twin = absent.find(on_nets); twin != absent.end())
      keep_ruling_site(design.names, event.site, twin->second);
  }
  std::vector<std::pair<FiringKey, const Event*>> order;
  for (const Event& event : events) {
    const Anchor* anchor = anchor_of(event, anchors);
    if (anchor == nullptr) continue;
    FiringKey key{.scope = name_path(design.names, event.site.scope),
                  .line = line_order(event.site.location)};
    key.is_reversed = key.scope >= anchor->name;
    key.is_second = key.is_reversed == (anchor->driver <= anchor->name);
    // A named event wakes those that wait for it alone, and then the lists that name it, the last first.
    const auto is_named = [&](const auto& term) { return design.behaviour[term.first].is_event; };
    if (std::ranges::any_of(event.signals, is_named)) key = {event.signals.size() > 1, false, {}, key.line};
    order.emplace_back(std::move(key), &event);
  }
  std::ranges::stable_sort(order, std::less{},
                           [](const auto& entry) -> const FiringKey& { return entry.first; });
  for (std::uint32_t rank = 0; rank < order.size(); ++rank) {
    for (const ir::StatementId use : order[rank].second->uses)
      design.behaviour.code.statements[index(use)].attribute = rank;
  }
}

}  // namespace vsim::frontend::lowering
