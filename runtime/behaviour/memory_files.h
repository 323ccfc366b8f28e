// Moving whole arrays to and from files.
#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>

#include "runtime/behaviour/reporter.h"
#include "runtime/behaviour/variables.h"

namespace vsim::runtime::behaviour {

class MemoryFiles {
 public:
  MemoryFiles(const ir::Behaviour& behaviour, Variables& variables, const Reporter& reporter)
      : behaviour_(behaviour), variables_(variables), reporter_(reporter) {}

  /// `$readmemb` and `$readmemh`.
  void read_text(const Call& call, unsigned digit_bits);
  /// `$writememb` and `$writememh`. Throws `ir::RunError` if the file cannot be completed.
  void write_text(const Call& call, unsigned digit_bits);
  /// `$fread`, into an array or a vector. Returns the number of bytes read.
  std::int64_t read_binary(const Call& call, std::FILE* stream);

 private:
  /// Addresses as the design declares them, from `first` up or down to `last`.
  struct Span {
    std::int64_t lowest = 0;  ///< Of the whole array.
    std::int64_t first = 0;
    std::int64_t last = 0;

    std::int64_t step() const { return first <= last ? 1 : -1; }
    bool holds(std::int64_t address) const {
      return address >= std::min(first, last) && address <= std::max(first, last);
    }
  };

  Span whole(std::uint32_t variable) const;
  std::optional<Span> requested(const Call& call) const;
  OwnedFile open(const Call& call, const char* mode) const;
  /// Returns what is wrong with the file, if anything.
  std::string load_words(std::FILE* stream, std::uint32_t variable, const Span& span, unsigned digit_bits);

  const ir::Behaviour& behaviour_;
  Variables& variables_;
  const Reporter& reporter_;
};

}  // namespace vsim::runtime::behaviour
