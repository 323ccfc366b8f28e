#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::tool {

/// The text given for an option. Its conversions throw `ir::InputError`.
struct OptionValue {
  std::string_view option;
  std::string text;
  std::string_view choices;  ///< The option's value name, such as `auto|always|off`.

  /// A whole number in the range, perhaps with `_` or as `1e6`.
  std::uint64_t number(std::uint64_t least, std::uint64_t most) const;
  std::uint32_t count(std::uint32_t most) const { return static_cast<std::uint32_t>(number(1, most)); }
  double real(double least, double most) const;
  const std::string& path() const;

  /// The one of `values` that stands where the text does in `choices`.
  template <class T>
  T choice(std::initializer_list<T> values) const {
    return values.begin()[position()];
  }

  [[noreturn]] void reject(std::string_view expected) const;

 private:
  std::size_t position() const;
};

/// "; did you mean 'NAME'?" for the nearest of `names`, or nothing if none is near.
std::string suggestion(std::string_view typed, std::span<const std::string_view> names);

std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace vsim::tool
