#pragma once

#include <memory>
#include <string>

#include "runtime/waves/vcd_writer.h"

namespace vsim::runtime::waves {

/// Writes GTKWave's FST format, by piping a VCD through its `vcd2fst`. Such a file cannot be continued: after
/// a checkpoint it starts afresh. Throws `ir::InputError` if `vcd2fst` is not installed.
std::unique_ptr<VcdWriter> make_fst_writer(const Sampler& sampler, int precision, const std::string& path);

}  // namespace vsim::runtime::waves
