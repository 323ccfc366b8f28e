#include "ir/math_functions.h"

#include <cmath>
#include <stdexcept>

namespace vsim::ir {

double apply_math(SystemCall call, double a, double b) {
  switch (call) {
    case SystemCall::Ln: return std::log(a);
    case SystemCall::Log10: return std::log10(a);
    case SystemCall::Exp: return std::exp(a);
    case SystemCall::Sqrt: return std::sqrt(a);
    case SystemCall::Floor: return std::floor(a);
    case SystemCall::Ceil: return std::ceil(a);
    case SystemCall::Sin: return std::sin(a);
    case SystemCall::Cos: return std::cos(a);
    case SystemCall::Tan: return std::tan(a);
    case SystemCall::Asin: return std::asin(a);
    case SystemCall::Acos: return std::acos(a);
    case SystemCall::Atan: return std::atan(a);
    case SystemCall::Sinh: return std::sinh(a);
    case SystemCall::Cosh: return std::cosh(a);
    case SystemCall::Tanh: return std::tanh(a);
    case SystemCall::Asinh: return std::asinh(a);
    case SystemCall::Acosh: return std::acosh(a);
    case SystemCall::Atanh: return std::atanh(a);
    case SystemCall::Abs: return std::fabs(a);
    case SystemCall::Pow: return std::pow(a, b);
    case SystemCall::Atan2: return std::atan2(a, b);
    case SystemCall::Hypot: return std::hypot(a, b);
    case SystemCall::Min: return std::fmin(a, b);
    case SystemCall::Max: return std::fmax(a, b);
    default: throw std::logic_error("not a mathematical function");
  }
}

}  // namespace vsim::ir
