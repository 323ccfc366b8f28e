#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/syntax/arena.h"

namespace vsim::frontend {

/// An interned identifier, compared by address. `Name{}` is no name. The text of an escaped identifier has
/// neither its backslash nor its closing space, and that of a system name keeps its `$`.
struct Name {
  struct Entry {
    std::string_view text;
    std::uint32_t id;
  };

  const Entry* entry;

  [[nodiscard]] std::string_view text() const { return entry != nullptr ? entry->text : std::string_view(); }
  [[nodiscard]] std::string string() const { return std::string(text()); }
  /// Dense from 1, in order of first appearance, so it may index a table. 0 is no name.
  [[nodiscard]] std::uint32_t id() const { return entry != nullptr ? entry->id : 0; }
  explicit operator bool() const { return entry != nullptr; }
  friend bool operator==(Name, Name) = default;
};

/// Owns the names.
class NamePool {
 public:
  Name intern(std::string_view text);
  /// No name if `text` was never interned.
  [[nodiscard]] Name find(std::string_view text) const;
  /// One more than the highest id.
  [[nodiscard]] std::uint32_t id_limit() const { return count_ + 1; }

 private:
  struct Slot {
    std::size_t hash = 0;
    const Name::Entry* entry = nullptr;
  };

  [[nodiscard]] std::size_t slot_of(std::string_view text, std::size_t hash) const;
  void grow();

  Arena arena_;
  std::vector<Slot> slots_ = std::vector<Slot>(1024);  ///< Open addressing, at most half full.
  std::uint32_t count_ = 0;
};

}  // namespace vsim::frontend

template <>
struct std::hash<vsim::frontend::Name> {
  std::size_t operator()(vsim::frontend::Name name) const noexcept { return name.id(); }
};
