#include "ir/name_table.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::ir {
namespace {

const ChildName& entry_in_parent(const NameTable& names, std::uint32_t instance) {
  const std::uint32_t parent = names.instances[instance].parent;
  return names.module_of(parent).children[instance - names.instances[parent].first_child];
}

/// Names the bits of `signal` that `net` supplies first, if it supplies any.
std::optional<std::string> name_within(const NameTable& names, SignalPlace signal, NetId net) {
  const SignalName& name = names.module_of(signal.instance).signals[signal.signal];
  std::uint32_t offset = 0;
  for (const NetPiece& piece : pieces_of(names, signal)) {
    if (piece.net == net) {
      const std::string path = signal_path(names, signal);
      if (piece.width == name.width) return path;
      if (piece.width == 1) return fmt::format("{}[{}]", path, name.declared_index(offset));
      return fmt::format("{}[{}:{}]", path, name.declared_index(offset + piece.width - 1),
                         name.declared_index(offset));
    }
    offset += piece.width;
  }
  return std::nullopt;
}

/// The net if a signal shows it, or else the nearest such one that feeds it and can change.
NetId nearest_named(const NameTable& names, const Netlist& netlist, NetId start) {
  std::vector<bool> is_named(netlist.size());
  for (const NetPiece& piece : names.pieces) is_named[index(piece.net)] = true;
  std::vector<bool> is_reached(netlist.size());
  std::vector<NetId> reached{start};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    if (is_named[index(reached[next])]) return reached[next];
    for (const NetId input : netlist.inputs(reached[next])) {
      if (!is_reached[index(input)] && netlist[input].input_count > 0) reached.push_back(input);
      is_reached[index(input)] = true;
    }
  }
  return start;
}

}  // namespace

std::optional<std::uint32_t> variable_of(const NameTable& names, SignalPlace signal) {
  const std::uint32_t slot = names.slot(signal);
  const auto found = std::ranges::lower_bound(names.held, slot, {}, &HeldSignal::slot);
  if (found == names.held.end() || found->slot != slot) return std::nullopt;
  return found->variable;
}

std::span<const NetPiece> pieces_of(const NameTable& names, SignalPlace signal) {
  const std::uint32_t slot = names.slot(signal);
  return {names.pieces.data() + names.first_piece[slot], names.pieces.data() + names.first_piece[slot + 1]};
}

const std::string& instance_name(const NameTable& names, std::uint32_t instance) {
  return instance == 0 ? names.module_of(0).name : entry_in_parent(names, instance).name;
}

ScopePlace enclosing_scope(const NameTable& names, ScopePlace scope) {
  if (scope.scope != 0) return {scope.instance, names.module_of(scope.instance).scopes[scope.scope].parent};
  return {names.instances[scope.instance].parent, entry_in_parent(names, scope.instance).scope};
}

const std::string& scope_name(const NameTable& names, ScopePlace scope) {
  return scope.scope == 0 ? instance_name(names, scope.instance)
                          : names.module_of(scope.instance).scopes[scope.scope].name;
}

std::string scope_path(const NameTable& names, ScopePlace scope) {
  std::vector<const std::string*> parts;
  for (; scope != ScopePlace{}; scope = enclosing_scope(names, scope)) {
    if (const std::string& name = scope_name(names, scope); !name.empty()) parts.push_back(&name);
  }
  std::string path;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) path += (path.empty() ? "" : ".") + **part;
  return path;
}

std::string signal_path(const NameTable& names, SignalPlace signal) {
  const SignalName& name = names.module_of(signal.instance).signals[signal.signal];
  return scope_path(names, {signal.instance, name.scope}) + "." + name.name;
}

std::string net_name(const NameTable& names, const Netlist& netlist, NetId unnamed) {
  const NetId net = nearest_named(names, netlist, unnamed);
  for (std::uint32_t instance = 0; instance < names.instances.size(); ++instance) {
    for (std::uint32_t signal = 0; signal < names.module_of(instance).signals.size(); ++signal) {
      if (auto name = name_within(names, {instance, signal}, net)) return *name;
    }
  }
  return "an unnamed net in " + scope_path(names, {netlist[unnamed].scope, 0});
}

}  // namespace vsim::ir
