// Every option, once: the parser, `--help` and the manual page all read this table.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/vsim-tw/invocation.h"
#include "tools/vsim-tw/option_value.h"

namespace vsim::tool {

struct Option {
  /// A name that starts with `+` takes its values between further `+` signs.
  std::vector<std::string_view> names;
  std::string_view value_name;  ///< Empty for a flag.
  std::string_view help;        ///< Empty for an option that is accepted but not listed.
  void (*apply)(Invocation&, const OptionValue&);
};

struct OptionGroup {
  std::string_view title;
  bool shapes_design = false;
  std::vector<Option> options;
};

std::vector<OptionGroup> option_groups();

}  // namespace vsim::tool
