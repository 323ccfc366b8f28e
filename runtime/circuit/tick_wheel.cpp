#include "runtime/circuit/tick_wheel.h"

namespace vsim::runtime::circuit {

std::uint16_t TickWheel::open(std::uint32_t position) {
  occupied_.add(position);
  if (spare_.empty()) {
    lists_.emplace_back();
    return static_cast<std::uint16_t>(lists_.size() - 1);
  }
  const std::uint16_t list = spare_.back();
  spare_.pop_back();
  return list;
}

void TickWheel::save(ByteBuffer& out) const {
  for (std::uint32_t position = 0; position <= mask_; ++position) {
    if (list_of_[position] == kNoList) continue;
    out.put(position);
    lists_[list_of_[position]].save(out);
  }
  out.put(BitSet::kNone);
  out.put(next_);
}

void TickWheel::load(ByteReader& in) {
  for (auto position = in.get<std::uint32_t>(); position != BitSet::kNone;
       position = in.get<std::uint32_t>()) {
    at(position).load(in);
  }
  next_ = in.get<ir::Tick>();
}

}  // namespace vsim::runtime::circuit
