#pragma once

#include <pthread.h>

namespace vsim::tool {

/// An interrupted `mpirun` stops reading what rank 0 prints until it has killed the ranks. A rank that waited
/// to print would never complete its files, so under `mpirun` this leaves the waiting to another process.
/// `printer` is the thread that prints. SIGPIPE must have a handler that restarts calls.
void bypass_stalled_output(pthread_t printer);

}  // namespace vsim::tool
