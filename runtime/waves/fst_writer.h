#pragma once

#include <memory>
#include <string>

#include "runtime/waves/vcd_writer.h"

namespace vsim::runtime::waves {

/// Writes GTKWave's FST format, by piping a VCD through its `vcd2fst`. A `resumable` one leaves that VCD
/// beside the file, and goes on from `state`. Throws `ir::InputError` if `vcd2fst` is not installed.
std::unique_ptr<VcdWriter> make_fst_writer(const Sampler& sampler, int precision, const std::string& path,
                                           bool resumable, const WriterState& state);

}  // namespace vsim::runtime::waves
