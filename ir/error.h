#pragma once

#include <stdexcept>

namespace vsim::ir {

/// Bad usage or bad input: exit code 2. `what()` is the finished text, `file:line:column: error: ...`
/// where a place exists and `error: ...` otherwise.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The run cannot go on: exit code 3. `what()` has the same form.
struct RunError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace vsim::ir
