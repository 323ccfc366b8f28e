// The system functions from reals to a real.
#pragma once

#include "ir/system_call.h"

namespace vsim::ir {

constexpr bool is_math(SystemCall call) { return call >= SystemCall::Ln && call <= SystemCall::Max; }

/// A function of one argument ignores `b`.
double apply_math(SystemCall call, double a, double b);

}  // namespace vsim::ir
