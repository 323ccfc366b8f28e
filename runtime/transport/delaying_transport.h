#pragma once

#include <deque>
#include <random>
#include <vector>

#include "runtime/transport/transport.h"

namespace vsim::runtime {

/// The transports of workers that take turns on one thread, for tests. The clock is a counter and the delay
/// of each packet comes from a seed, so that a run can be repeated exactly.
class DelayingTransport {
 public:
  DelayingTransport(std::uint32_t workers, std::uint64_t seed, double longest_delay_seconds);

  Transport& endpoint(std::uint32_t worker) { return endpoints_[worker]; }
  void pass_time(double seconds) { seconds_ += seconds; }

 private:
  struct Packet {
    double arrival = 0;
    ByteBuffer bytes;
  };

  class Endpoint final : public Transport {
   public:
    Endpoint(DelayingTransport& network, std::uint32_t worker, std::uint32_t workers)
        : network_(network), worker_(worker), latest_arrival_(workers) {}

    void send(std::uint32_t worker, ByteBuffer& packet) override;
    Bytes receive() override;
    double seconds() const override { return network_.seconds_; }

   private:
    DelayingTransport& network_;
    std::uint32_t worker_;
    std::vector<double> latest_arrival_;  ///< By sender. No packet overtakes another of its sender.
    std::deque<Packet> inbox_;            ///< In order of arrival.
    ByteBuffer received_;
  };

  std::mt19937_64 random_;
  double longest_delay_seconds_;
  double seconds_ = 0;
  std::deque<Endpoint> endpoints_;
};

}  // namespace vsim::runtime
