#include "ir/behaviour.h"

#include <functional>
#include <numeric>

namespace vsim::ir {

std::uint64_t Variable::word_count() const {
  return std::transform_reduce(dimensions.begin(), dimensions.end(), std::uint64_t{1}, std::multiplies{},
                               std::mem_fn(&Bounds::size));
}

}  // namespace vsim::ir
