#include "tools/vsim-tw/checkpoint_file.h"

#include <fmt/core.h>

#include <filesystem>

#include "ir/disk_cache.h"
#include "ir/error.h"
#include "ir/store/archive.h"
#include "ir/store/sealed_file.h"

namespace vsim::tool {
namespace {

constexpr std::uint32_t kVersion = 2;

/// The layout hash does not reach into the states of LPs; the stored sample in the tests guards those.
template <class Payload>
ir::store::FileFormat checkpoint_format(std::uint32_t version) {
  return {"\x89VSIMCKP", "checkpoint", version, ir::store::layout_of<Payload>()};
}

}  // namespace

std::string design_key(std::string_view encoded_design) { return ir::content_key({encoded_design}); }

std::string graph_key(const ir::LpGraph& graph) { return ir::content_key({ir::store::encode(graph)}); }

std::string sources_key(const std::vector<std::string>& words, const std::vector<std::string>& files) {
  std::string key = ir::content_key({ir::store::encode(words)});
  for (const std::string& file : files) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored)) return {};
    key = ir::content_key({key, ir::store::read_file(file)});
  }
  return key;
}

void write_checkpoint(const std::string& path, const Checkpoint& checkpoint) {
  write_sealed(path, checkpoint_format<Checkpoint>(kVersion), ir::store::encode(checkpoint),
               ir::store::Durability::OnDisk);
}

Checkpoint read_checkpoint(const std::string& path) {
  const std::string bytes = ir::store::read_file(path);
  try {
    if (ir::store::claimed_version(bytes) == 1)
      return {ir::store::decode<SavedRun>(unseal(bytes, checkpoint_format<SavedRun>(1), path))};
    return ir::store::decode<Checkpoint>(unseal(bytes, checkpoint_format<Checkpoint>(kVersion), path));
  } catch (const ir::store::Malformed& fault) {
    throw ir::InputError(fmt::format("{}: error: this checkpoint is damaged: {}", path, fault.what()));
  }
}

}  // namespace vsim::tool
