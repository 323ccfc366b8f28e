#include "runtime/waves/selection.h"

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

namespace vsim::runtime::waves {
namespace {

constexpr std::uint64_t kAllLevels = std::numeric_limits<std::uint64_t>::max();

/// What lies directly inside one scope of a module.
struct ScopeContents {
  std::vector<std::uint32_t> signals;
  std::vector<std::uint32_t> scopes;
  std::vector<std::uint32_t> children;
};

/// A scope without a name lends its contents to its parent.
std::vector<ScopeContents> contents_of(const ir::ModuleNames& module) {
  std::vector<ScopeContents> contents(std::max<std::size_t>(module.scopes.size(), 1));
  const auto named = [&](std::uint32_t scope) -> ScopeContents& {
    while (scope != 0 && module.scopes[scope].name.empty()) scope = module.scopes[scope].parent;
    return contents[scope];
  };
  for (std::uint32_t i = 0; i < module.signals.size(); ++i) {
    if (module.signals[i].kind != ir::SignalName::Kind::Hidden)
      named(module.signals[i].scope).signals.push_back(i);
  }
  for (std::uint32_t i = 1; i < module.scopes.size(); ++i) {
    if (!module.scopes[i].name.empty()) named(module.scopes[i].parent).scopes.push_back(i);
  }
  for (std::uint32_t i = 0; i < module.children.size(); ++i)
    named(module.children[i].scope).children.push_back(i);
  return contents;
}

class Selector {
 public:
  Selector(const ir::NameTable& names, std::span<const Request> requests) : names_(names) {
    for (const ir::ModuleNames& module : names.modules) contents_.push_back(contents_of(module));
    for (const Request& request : requests) add(request);
  }

  Selection walk() && {
    std::vector<Visit> pending{{}};
    while (!pending.empty()) {
      const Visit visit = pending.back();
      pending.pop_back();
      if (visit.leaving) {
        leave(visit);
      } else {
        enter(visit, pending);
      }
    }
    return std::move(selection_);
  }

 private:
  struct Visit {
    ir::ScopePlace place;
    std::uint64_t levels = 0;  ///< How many levels of scopes are selected, this one included.
    bool leaving = false;
  };

  void add(const Request& request) {
    const std::uint64_t levels = request.levels == 0 ? kAllLevels : request.levels;
    const auto want = [&](std::uint32_t instance, std::uint32_t scope) {
      std::uint64_t& wanted = wanted_scopes_[{instance, scope}];
      wanted = std::max(wanted, levels);
    };
    for (const ir::ScopePlace& place : request.scopes) want(place.instance, place.scope);
    for (const ir::SignalPlace& place : request.signals) wanted_slots_.insert(names_.slot(place));
    if (!request.scopes.empty() || !request.signals.empty()) return;
    for (std::uint32_t top = 0; top < names_.module_of(0).children.size(); ++top) {
      want(names_.instances[0].first_child + top, 0);
    }
  }

  void enter(Visit visit, std::vector<Visit>& pending) {
    const auto [instance, scope] = visit.place;
    if (const auto wanted = wanted_scopes_.find({instance, scope}); wanted != wanted_scopes_.end()) {
      visit.levels = std::max(visit.levels, wanted->second);
    }
    if (visit.place != ir::ScopePlace{}) {
      declare_scope(visit.place);
      pending.push_back({visit.place, visit.levels, true});
    }
    const ScopeContents& contents = contents_[names_.instances[instance].module][scope];
    for (const std::uint32_t signal : contents.signals) {
      if (visit.levels != 0 || wanted_slots_.contains(names_.slot({instance, signal})))
        declare({instance, signal});
    }
    const std::uint64_t below = visit.levels == 0 ? 0 : visit.levels - 1;
    for (auto child = contents.children.rbegin(); child != contents.children.rend(); ++child) {
      pending.push_back({{names_.instances[instance].first_child + *child, 0}, below});
    }
    for (auto inner = contents.scopes.rbegin(); inner != contents.scopes.rend(); ++inner) {
      pending.push_back({{instance, *inner}, below});
    }
  }

  void leave(const Visit& visit) {
    std::vector<Declaration>& declarations = selection_.declarations;
    if (visit.levels == 0 && declarations.back().kind == Declaration::Kind::Enter) {
      declarations.pop_back();
    } else {
      declarations.push_back({Declaration::Kind::Leave});
    }
  }

  void declare_scope(ir::ScopePlace place) {
    Declaration declaration{Declaration::Kind::Enter};
    if (place.scope == 0) {
      declaration.name = ir::instance_name(names_, place.instance);
    } else {
      const ir::ScopeName& scope = names_.module_of(place.instance).scopes[place.scope];
      declaration.name = scope.name;
      declaration.scope_kind = scope.kind;
    }
    selection_.declarations.push_back(declaration);
  }

  void declare(ir::SignalPlace place) {
    const ir::SignalName& signal = names_.module_of(place.instance).signals[place.signal];
    Probe probe{.width = signal.width,
                .is_real = signal.kind == ir::SignalName::Kind::Real,
                .is_event = signal.kind == ir::SignalName::Kind::Event};
    probe.variable = ir::variable_of(names_, place).value_or(ir::kNone);
    if (probe.variable == ir::kNone) probe.pieces = ir::pieces_of(names_, place);
    if (probe.variable == ir::kNone && probe.pieces.empty()) return;
    selection_.declarations.push_back(
        {.kind = Declaration::Kind::Signal, .probe = intern(probe), .name = signal.name, .signal = &signal});
  }

  std::uint32_t intern(const Probe& probe) {
    std::uint64_t hash = probe.variable;
    for (const ir::NetPiece& piece : probe.pieces)
      hash = (hash * 1000003 + index(piece.net)) * 67 + piece.offset;
    const auto fresh = static_cast<std::uint32_t>(selection_.probes.size());
    const auto [known, is_new] = probe_by_hash_.try_emplace(hash, fresh);
    if (!is_new) {
      const Probe& other = selection_.probes[known->second];
      if (other.variable == probe.variable && other.is_real == probe.is_real &&
          std::ranges::equal(other.pieces, probe.pieces)) {
        return known->second;
      }
    }
    selection_.probes.push_back(probe);
    return fresh;
  }

  const ir::NameTable& names_;
  std::vector<std::vector<ScopeContents>> contents_;  ///< By module and scope.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint64_t> wanted_scopes_;
  std::set<std::uint32_t> wanted_slots_;
  std::unordered_map<std::uint64_t, std::uint32_t> probe_by_hash_;
  Selection selection_;
};

}  // namespace

Selection select(const ir::NameTable& names, std::span<const Request> requests) {
  return Selector(names, requests).walk();
}

}  // namespace vsim::runtime::waves
