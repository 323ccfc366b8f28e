// Which signals a waveform shows, and under what names.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "ir/design.h"

namespace vsim::runtime::waves {

/// The arguments of one `$dumpvars`. With no scope and no signal it is the whole design.
struct Request {
  std::uint64_t levels = 0;  ///< From each scope down; 0 is all. As in Icarus, blocks and tasks count.
  std::vector<ir::ScopePlace> scopes;
  std::vector<ir::SignalPlace> signals;
};

/// One value to follow. Signals that are the same bits of the same nets share one.
struct Probe {
  std::span<const ir::NetPiece> pieces;  ///< Empty for a variable of the behaviour.
  std::uint32_t variable = ir::kNone;
  std::uint32_t width = 1;
  bool is_real = false;
  bool is_event = false;
};

/// A step of a depth-first walk through the hierarchy. A scope's signals come before the scopes inside it.
struct Declaration {
  enum class Kind : std::uint8_t { Enter, Leave, Signal };

  Kind kind = Kind::Leave;
  ir::ScopeName::Kind scope_kind = ir::ScopeName::Kind::Module;
  std::uint32_t probe = 0;
  std::string_view name;
  const ir::SignalName* signal = nullptr;
};

/// Points into the name table.
struct Selection {
  std::vector<Declaration> declarations;
  std::vector<Probe> probes;
};

Selection select(const ir::NameTable& names, std::span<const Request> requests);

}  // namespace vsim::runtime::waves
