#pragma once

#include <array>
#include <cstdint>

#include "codegen/process/program.h"
#include "runtime/behaviour/agenda.h"

namespace vsim::runtime::behaviour {

/// Which bits of one word of a variable are under `force` or procedural `assign`, and by which statement.
/// The methods return the part of an update that gets through.
class Override {
 public:
  Override() = default;
  /// An image's bits go back to those of its nets when they are released; a variable's stay as they are.
  Override(std::uint64_t word, ir::Word value, bool is_image)
      : word_(word), beneath_(value), is_image_(is_image) {}

  std::uint64_t word() const { return word_; }
  bool is_idle() const { return (forced_.bits | assigned_.bits) == 0; }

  /// An ordinary write, or for an image the change of a net.
  Update filter(Update update);
  /// `mode` is one from `WriteMode::Force` on.
  Update apply(Update update, codegen::process::WriteMode mode, std::uint32_t statement);

 private:
  struct Hold {
    void claim(std::uint64_t mask, std::uint32_t statement);
    std::uint64_t bits_of(std::uint32_t statement) const;

    std::uint64_t bits = 0;
    std::array<std::uint32_t, ir::kWordBits> statements{};
  };

  Update write_beneath(Update update);

  std::uint64_t word_ = 0;
  ir::Word beneath_;  ///< What the nets or the assignment give.
  bool is_image_ = false;
  Hold forced_;
  Hold assigned_;
};

}  // namespace vsim::runtime::behaviour
