#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "codegen/process/program.h"

namespace vsim::runtime::behaviour {

/// The `$strobe`s and `$monitor`s that are to print at the end of this tick, in the order they became due.
class Postponed {
 public:
  Postponed(std::span<const codegen::process::MonitorSite> monitors, std::span<ir::Word> slots)
      : sites_(monitors), slots_(slots), states_(monitors.size()) {}

  void strobe(codegen::process::Address print) { queue_.push_back({print, ir::kNone}); }
  void start_monitor(std::uint32_t monitor);
  /// An argument of the monitor may have changed.
  void touch_monitor(std::uint32_t monitor);
  /// `$monitoron` and `$monitoroff`.
  void enable_monitor(bool enabled);

  bool empty() const { return queue_.empty(); }
  /// The next code to run, if any.
  std::optional<codegen::process::Address> take();

  static void transfer(auto& self, auto& archive) {
    archive(self.states_, self.queue_, self.exclusive_, self.enabled_);
  }

 private:
  struct State {
    bool is_active = false;
    bool is_due = false;
  };
  struct Entry {
    codegen::process::Address print;
    std::uint32_t monitor;
  };

  void print_regardless(std::uint32_t monitor);

  std::span<const codegen::process::MonitorSite> sites_;
  std::span<ir::Word> slots_;
  std::vector<State> states_;
  std::vector<Entry> queue_;
  std::size_t taken_ = 0;
  std::uint32_t exclusive_ = ir::kNone;  ///< The latest `$monitor`.
  bool enabled_ = true;
};

}  // namespace vsim::runtime::behaviour
