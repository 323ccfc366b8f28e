// Algorithms 1 and 2 of Meraji, Zhang and Tropper, On the Scalability and Dynamic Load-Balancing of Time
// Warp. Worker 0 matches senders with receivers, and each sender picks its LPs.
#pragma once

#include <cstdint>
#include <vector>

namespace vsim::runtime {

/// What the workers did since the last decision.
struct Loads {
  std::vector<double> work;                  ///< By worker.
  std::vector<std::vector<double>> traffic;  ///< Messages, by sender and receiver.
};

/// An order to one worker. No worker has a part in two transfers of one decision.
struct Transfer {
  enum class Aim : std::uint32_t { Computation, Communication, Random };

  Aim aim = Aim::Computation;
  std::uint32_t sender = 0;
  std::uint32_t receiver = 0;
  std::uint32_t max_lps = 0;
  double share = 0;  ///< The part of the sender's load that would level the two.
};

/// Pairs each of the most loaded `percent` of workers with the one of the least loaded that it talks to most.
/// Pairs that are about level are left out.
std::vector<Transfer> match_by_computation(const Loads& loads, std::uint32_t percent, std::uint32_t max_lps);
/// Pairs the workers that talk most. The more loaded one sends.
std::vector<Transfer> match_by_communication(const Loads& loads, std::uint32_t percent,
                                             std::uint32_t max_lps);

struct LpLoad {
  std::uint32_t id = 0;
  bool movable = true;
  double work = 0;
  double messages_to_receiver = 0;
};

/// The ids of the LPs to send, out of all the sender's: those that talk most to the receiver. The paper's LPs
/// are single gates. Ours can be most of a worker's load, so none goes that would only reverse the imbalance.
std::vector<std::uint32_t> pick_lps(std::vector<LpLoad> lps, const Transfer& transfer, std::uint64_t seed);

}  // namespace vsim::runtime
