#pragma once

#include <vector>

#include "runtime/engine/model.h"

namespace vsim::runtime {

/// Puts the committed records of all workers in order of time for `Model::commit`.
class RecordQueue {
 public:
  /// Records as `packet::append_record` writes them.
  void add(Bytes records) { waiting_.append(records); }
  /// No record before `end` is still to come.
  void commit_before(const VirtualTime& end, Model& model);

 private:
  struct Record {
    VirtualTime at;
    LpId lp{};
    Bytes contents;
  };

  ByteBuffer waiting_;
  ByteBuffer committing_;
  std::vector<Record> due_;
};

}  // namespace vsim::runtime
