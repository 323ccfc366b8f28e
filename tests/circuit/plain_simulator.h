#pragma once

#include <optional>

#include "tests/circuit/random_circuit.h"

namespace vsim::test {

/// The waves of the observed nets and of all that are not derived, found by evaluating every cell over and
/// over, with no LPs, kernels or virtual time. Empty if some tick does not settle soon.
std::optional<Waves> simulate_plainly(const Circuit& circuit);

}  // namespace vsim::test
