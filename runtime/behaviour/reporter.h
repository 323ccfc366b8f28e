#pragma once

#include <string>
#include <string_view>

#include "ir/design.h"
#include "runtime/behaviour/arguments.h"
#include "runtime/behaviour/file_table.h"

namespace vsim::runtime::behaviour {

/// Names the place of a system call, and warns on standard error of calls that cannot do their job.
class Reporter {
 public:
  Reporter(const ir::Design& design, FileTable& files) : design_(design), files_(files) {}

  /// `file:line`.
  std::string place(const Call& call) const;
  /// What `%m` prints.
  std::string scope(const Call& call) const;
  /// In the form of all diagnostics.
  std::string message(const Call& call, std::string_view severity, std::string_view text) const;
  void warn(const Call& call, std::string_view text) const;

 private:
  const ir::Design& design_;
  FileTable& files_;
};

}  // namespace vsim::runtime::behaviour
