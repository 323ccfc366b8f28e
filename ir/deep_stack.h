#pragma once

#include <functional>

namespace vsim::ir {

/// Runs `work` to its end with a stack that holds any recursion over trees of depth `kMaxNesting`.
/// What it throws is thrown here.
void run_on_deep_stack(const std::function<void()>& work);

}  // namespace vsim::ir
