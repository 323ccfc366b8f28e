#pragma once

#include <cstdio>
#include <list>

#include "runtime/engine/options.h"

namespace vsim::tool {

/// A line on the terminal that shows how far a long run has got.
class ProgressLine {
 public:
  /// Whether standard error is a terminal that can redraw a line.
  static bool is_possible();

  /// `end` is the run's last tick, or 0 if that is unknown.
  ProgressLine(int precision, std::uint64_t end) : precision_(precision), end_(end) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// What to write to in place of `stream`, so that its text never runs into the line.
  std::FILE* share_terminal(std::FILE* stream);
  void show(const runtime::Progress& progress);
  void clear();

 private:
  struct Sharer {
    ProgressLine& line;
    std::FILE* target;
    std::FILE* stream = nullptr;
  };

  int precision_;
  std::uint64_t end_;
  bool shown_ = false;
  bool in_mid_line_ = false;  ///< The design has printed part of a line.
  std::list<Sharer> sharers_;
};

}  // namespace vsim::tool
