// What `--checkpoint` writes and `--restore` reads.
#pragma once

#include <string>
#include <vector>

#include "ir/design.h"
#include "partition/partition.h"

namespace vsim::tool {

/// All that version 1 holds.
struct SavedRun {
  std::string design_key;
  partition::Options partition;  ///< Gives the same LPs again, whatever the number of workers.
  std::string graph_key;
  std::string engine;  ///< The LPs' states and the messages between them.
  std::string waves;
};

/// A later release may make another design of the same sources, so a checkpoint keeps its own.
struct SavedDesign {
  std::string design;  ///< Encoded. Empty in a checkpoint of version 1.
  std::vector<std::string> files_read;
  std::string sources_key;
};

struct Checkpoint {
  SavedRun run;
  SavedDesign origin;
};

std::string design_key(std::string_view encoded_design);
std::string graph_key(const ir::LpGraph& graph);
/// Of the words of the command line that shape the design, and the contents of the files. Empty if one is a
/// pipe or is missing.
std::string sources_key(const std::vector<std::string>& words, const std::vector<std::string>& files);

/// A crash at any moment leaves the earlier checkpoint or this one.
void write_checkpoint(const std::string& path, const Checkpoint& checkpoint);
/// Throws `ir::InputError` if the file is damaged.
Checkpoint read_checkpoint(const std::string& path);

}  // namespace vsim::tool
