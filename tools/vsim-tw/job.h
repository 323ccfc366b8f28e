#pragma once

#include <string>
#include <vector>

#include "runtime/transport/world.h"
#include "tools/vsim-tw/signals.h"

namespace vsim::tool {

/// Does what the command line of rank 0 asks for, on every rank of `world`. Only rank 0 reads files and
/// prints. Every rank returns the same exit code.
int run_job(std::vector<std::string> arguments, const runtime::World& world, Signals& signals);

}  // namespace vsim::tool
