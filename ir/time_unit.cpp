#include "ir/time_unit.h"

#include <algorithm>
#include <array>

namespace vsim::ir {

std::string time_unit(int exponent, std::string_view separator) {
  constexpr std::array kUnits{"fs", "ps", "ns", "us", "ms", "s"};
  const int above_femto = std::clamp(exponent + 15, 0, 17);
  return '1' + std::string(above_femto % 3, '0').append(separator) + kUnits[above_femto / 3];
}

}  // namespace vsim::ir
