#include "tools/vsim-tw/checkpoint_file.h"

#include <fmt/core.h>

#include "ir/disk_cache.h"
#include "ir/error.h"
#include "ir/store/archive.h"
#include "ir/store/design_file.h"
#include "ir/store/sealed_file.h"

namespace vsim::tool {
namespace {

/// The layout hash does not reach into the states of LPs; the stored sample in the tests guards those.
ir::store::FileFormat checkpoint_format() {
  return {"\x89VSIMCKP", "checkpoint", 1, ir::store::layout_of<Checkpoint>()};
}

}  // namespace

std::string design_key(const ir::Design& design) {
  return ir::content_key({ir::store::encode_design(design)});
}

std::string graph_key(const ir::LpGraph& graph) { return ir::content_key({ir::store::encode(graph)}); }

void write_checkpoint(const std::string& path, const Checkpoint& checkpoint) {
  write_sealed(path, checkpoint_format(), ir::store::encode(checkpoint), ir::store::Durability::OnDisk);
}

Checkpoint read_checkpoint(const std::string& path, const ir::Design& design) {
  const std::string bytes = ir::store::read_file(path);
  Checkpoint checkpoint;
  try {
    checkpoint = ir::store::decode<Checkpoint>(unseal(bytes, checkpoint_format(), path));
  } catch (const ir::store::Malformed& fault) {
    throw ir::InputError(fmt::format("{}: error: this checkpoint is damaged: {}", path, fault.what()));
  }
  if (checkpoint.design_key != design_key(design)) {
    throw ir::InputError(
        fmt::format("{}: error: this checkpoint is of another design; give the same sources and options as "
                    "when it was saved",
                    path));
  }
  return checkpoint;
}

}  // namespace vsim::tool
