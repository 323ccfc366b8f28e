// Switching activity for power analysis, as backward SAIF 2.0.
#pragma once

#include <memory>
#include <string>

#include "runtime/waves/sampler.h"
#include "runtime/waves/wave_writer.h"

namespace vsim::runtime::waves {

/// For each bit: the ticks spent at 0, 1, x and z, and the number of changes between 0 and 1.
std::unique_ptr<WaveWriter> make_saif_writer(const Sampler& sampler, int precision, const std::string& path,
                                             const WriterState& state);

}  // namespace vsim::runtime::waves
