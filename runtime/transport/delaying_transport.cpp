#include "runtime/transport/delaying_transport.h"

namespace vsim::runtime {

DelayingTransport::DelayingTransport(std::uint32_t workers, std::uint64_t seed, double longest_delay_seconds)
    : random_(seed), longest_delay_seconds_(longest_delay_seconds) {
  for (std::uint32_t worker = 0; worker < workers; ++worker) endpoints_.emplace_back(*this, worker, workers);
}

void DelayingTransport::Endpoint::send(std::uint32_t worker, ByteBuffer& packet) {
  // Most packets are quick and a few are very late, so that news overtakes by way of a third worker.
  const double draw = std::uniform_real_distribution<>()(network_.random_);
  Endpoint& receiver = network_.endpoints_[worker];
  double& arrival = receiver.latest_arrival_[worker_];
  arrival = std::max(arrival, seconds() + draw * draw * draw * draw * network_.longest_delay_seconds_);
  const auto place = std::ranges::upper_bound(receiver.inbox_, arrival, {}, &Packet::arrival);
  receiver.inbox_.insert(place, Packet{arrival, std::move(packet)});
}

Bytes DelayingTransport::Endpoint::receive() {
  if (inbox_.empty() || inbox_.front().arrival > seconds()) return {};
  received_ = std::move(inbox_.front().bytes);
  inbox_.pop_front();
  return received_.bytes();
}

}  // namespace vsim::runtime
