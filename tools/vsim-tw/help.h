#pragma once

#include <string>

namespace vsim::tool {

std::string help_text();
/// As troff.
std::string manual_page();
std::string version_text();

}  // namespace vsim::tool
