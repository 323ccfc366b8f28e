#pragma once

#include <cstdint>
#include <vector>

#include "ir/design.h"
#include "runtime/behaviour/file_table.h"
#include "runtime/circuit/protocol.h"

namespace vsim::runtime::behaviour {

/// Reports failed timing checks on standard error: the first ones in full, and the rest in a summary.
class ViolationLog {
 public:
  ViolationLog(const ir::Design& design, FileTable& files) : design_(design), files_(files) {}

  void add(const circuit::Change& violation) { pending_.push_back(violation); }
  bool has_pending() const { return !pending_.empty(); }
  /// Reports a tick's violations, in an order that does not depend on which LPs found them.
  void report(ir::Tick now);
  void summarise();
  std::uint64_t total() const { return total_; }

  static void transfer(auto& self, auto& archive) {
    archive(self.pending_, self.tallies_, self.total_, self.shown_);
  }

 private:
  /// The breaches of one limit of one cell.
  struct Tally {
    std::uint64_t key = 0;
    std::uint64_t count = 0;
  };

  std::uint64_t& count_of(std::uint64_t key);
  const ir::TimingCheck& check_of(std::uint64_t key) const;
  std::string name_of(std::uint64_t key) const;
  std::string describe(const circuit::Change& violation, ir::Tick now) const;

  const ir::Design& design_;
  FileTable& files_;
  std::vector<circuit::Change> pending_;
  std::vector<Tally> tallies_;  ///< Sorted by key.
  std::uint64_t total_ = 0;
  std::uint64_t shown_ = 0;
};

}  // namespace vsim::runtime::behaviour
