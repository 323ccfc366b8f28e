// What `--checkpoint` writes and `--restore` reads.
#pragma once

#include <string>

#include "ir/design.h"
#include "partition/partition.h"

namespace vsim::tool {

struct Checkpoint {
  std::string design_key;
  partition::Options partition;  ///< Gives the same LPs again, whatever the number of workers.
  std::string graph_key;
  std::string engine;  ///< The LPs' states and the messages between them.
  std::string waves;
};

std::string design_key(const ir::Design& design);
std::string graph_key(const ir::LpGraph& graph);

/// A crash at any moment leaves the earlier checkpoint or this one.
void write_checkpoint(const std::string& path, const Checkpoint& checkpoint);
/// Throws `ir::InputError` if the file is damaged or is not of this design.
Checkpoint read_checkpoint(const std::string& path, const ir::Design& design);

}  // namespace vsim::tool
