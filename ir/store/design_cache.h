// Compiled designs kept between runs.
#pragma once

#include <ctime>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ir/design.h"
#include "ir/disk_cache.h"

namespace vsim::ir::store {

/// A design, and what it was made from.
struct Compiled {
  Design design;
  std::vector<std::string> files_read;
  std::vector<std::string> absent_files;  ///< Looked for in vain.
  std::string warnings;
};

/// The place of one compilation in the cache. Make it before the sources are read.
class DesignCache {
 public:
  /// `request` holds all options that shape the design.
  DesignCache(DiskCache disk, std::string_view request);

  /// Nothing once a file that was read differs, an absent one exists, or this program has changed.
  std::optional<Compiled> load() const;
  /// Does nothing if a source is a pipe, or changed while it was being compiled.
  void store(const Compiled& compiled) const;

 private:
  DiskCache disk_;
  std::string key_;
  std::timespec start_{};
};

}  // namespace vsim::ir::store
