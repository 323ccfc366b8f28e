// A program that takes what this one writes.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace vsim::ir::store {

struct FilterProcess {
  pid_t id = 0;
  int input = -1;  ///< The pipe to its standard input.
};

enum class FilterOutput { Shared, Dropped };

/// The process has a group of its own, so that it outlasts an interrupt and completes its work. It ends when
/// its input does, however this process ends. Throws `std::system_error`.
FilterProcess start_filter(std::vector<std::string> command, FilterOutput output);

}  // namespace vsim::ir::store
