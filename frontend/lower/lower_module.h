#pragma once

#include <span>

#include "frontend/lower/lower_gates.h"

namespace vsim::frontend::lowering {

/// `lowered` holds the circuits of all the modules that this one instantiates, by `ir::ModuleId`.
ModuleCircuit lower_module(const ir::Hierarchy& hierarchy, const ModuleInputs& inputs,
                           const Fragment& fragment, std::span<const ModuleCircuit> lowered,
                           PrimitiveCells& primitives, ir::AttributePools& pools);

}  // namespace vsim::frontend::lowering
