// The text that `$display` and its relatives make of their arguments, byte for byte as in Icarus.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "runtime/behaviour/arguments.h"
#include "runtime/behaviour/reporter.h"

namespace vsim::runtime::behaviour {

/// What `$timeformat` sets.
struct TimeFormat {
  int unit = 0;  ///< A power of ten of a second.
  int decimals = 0;
  std::string suffix;
  int columns = 20;

  static void transfer(auto& self, auto& archive) {
    archive(self.unit, self.decimals, self.suffix, self.columns);
  }
};

/// Appends the arguments of one call to a string.
class Formatter {
 public:
  /// Starts at argument `first`.
  Formatter(std::string& out, const Call& call, std::size_t first, const TimeFormat& time_format,
            const Reporter& reporter)
      : out_(out), call_(call), next_(first), time_format_(time_format), reporter_(reporter) {}

  /// Takes all that is left. String literals are formats, and so are other strings unless they come last. All
  /// else is written as by `%` and `radix`.
  void append_all(char radix);
  /// Takes as many arguments as `format` asks for.
  void append_format(std::string_view format);
  std::size_t arguments_left() const { return call_.size() - next_; }

 private:
  struct Specifier {
    bool left = false;
    bool plus = false;
    bool zero = false;
    int columns = -1;
    int decimals = -1;
    char letter = 0;  ///< As written.
  };

  static Specifier parse(std::string_view& format);
  void append_specified(const Specifier& specifier, std::string_view spelling);
  void append_value(const Specifier& specifier, const Argument& argument);
  void append_unformatted(const Argument& argument, char radix);
  void append_in_radix(const Specifier& specifier, const Argument& argument, unsigned digit_bits);
  void append_in_decimal(const Specifier& specifier, const Argument& argument);
  void append_real(const Specifier& specifier, double value);
  void append_string(const Specifier& specifier, const Argument& argument);
  void append_time(const Specifier& specifier, const Argument& argument);
  void append_strengths(const Argument& argument);
  void append_raw(const Argument& argument, bool with_unknowns);
  /// Widens what was appended from `start` on to the specifier's columns, or else to `usual` without `0`.
  void pad(std::size_t start, const Specifier& specifier, std::size_t usual, bool may_use_zeros);

  std::string& out_;
  const Call& call_;
  std::size_t next_;
  const TimeFormat& time_format_;
  const Reporter& reporter_;
};

}  // namespace vsim::runtime::behaviour
