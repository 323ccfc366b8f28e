#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/synthesis/synthesize.h"

namespace vsim::frontend::synthesis {

/// Under what key to cache what `run_yosys` makes of this normal form.
std::string yosys_cache_key(std::string_view normal_form);

/// Optimises the bodies of RTLIL modules, in one child process or for much text in two.
/// Throws `ir::InputError` if Yosys is missing, and `ir::RunError` if it fails.
std::vector<std::string> run_yosys(std::span<const std::string_view> normal_forms,
                                   const SynthesisOptions& options);

}  // namespace vsim::frontend::synthesis
