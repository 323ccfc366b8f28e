#include "runtime/circuit/agenda.h"

#include <algorithm>
#include <functional>

namespace vsim::runtime::circuit {

std::vector<Agenda::Bucket>::iterator Agenda::find(VirtualTime time) {
  const auto place = std::ranges::lower_bound(buckets_, time, std::greater{}, &Bucket::time);
  if (place != buckets_.end() && place->time == time) return place;
  if (spare_.empty()) spare_.emplace_back();
  const auto added = buckets_.insert(place, {time, std::move(spare_.back())});
  spare_.pop_back();
  return added;
}

Bytes Agenda::take(Journal& journal) {
  Bucket& bucket = buckets_.back();
  journal.add(Journal::Kind::AgendaTaken, 0, [&](ByteBuffer& out) {
    out.put(bucket.time);
    out.append(bucket.updates.bytes());
  });
  taken_.clear();
  spare_.push_back(std::move(taken_));
  taken_ = std::move(bucket.updates);
  buckets_.pop_back();
  return taken_.bytes();
}

void Agenda::undo(const Journal::Entry& entry) {
  ByteReader in(entry.bytes);
  const auto bucket = find(in.get<VirtualTime>());
  if (entry.kind == Journal::Kind::AgendaTaken) {
    bucket->updates.append(in.rest());
  } else if (entry.where > 0) {
    bucket->updates.truncate(entry.where);
  } else {
    buckets_.erase(bucket);
  }
}

void Agenda::save(ByteBuffer& out) const {
  out.put<std::uint64_t>(buckets_.size());
  for (const Bucket& bucket : buckets_) {
    out.put(bucket.time);
    put_list(out, bucket.updates.bytes());
  }
}

void Agenda::load(ByteReader& in) {
  for (auto count = in.get<std::uint64_t>(); count > 0; --count) {
    ByteBuffer& updates = at(in.get<VirtualTime>());
    updates.append(get_list(in));
  }
}

}  // namespace vsim::runtime::circuit
