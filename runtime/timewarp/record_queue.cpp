#include "runtime/timewarp/record_queue.h"

#include "runtime/timewarp/packet.h"

namespace vsim::runtime {

void RecordQueue::commit_before(const VirtualTime& end, Model& model) {
  std::swap(waiting_, committing_);
  waiting_.clear();
  due_.clear();
  for (ByteReader in(committing_.bytes()); !in.empty();) {
    const Record record{in.get<VirtualTime>(), in.get<LpId>(), packet::take_counted(in)};
    if (record.at < end)
      due_.push_back(record);
    else
      packet::append_record(waiting_, record.at, record.lp, record.contents);
  }
  std::ranges::stable_sort(
      due_, [](const Record& a, const Record& b) { return a.at != b.at ? a.at < b.at : a.lp < b.lp; });
  for (const Record& record : due_) model.commit(record.at, record.lp, record.contents);
}

}  // namespace vsim::runtime
