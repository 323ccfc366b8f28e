#include "runtime/control/load_matching.h"

#include <algorithm>
#include <numeric>
#include <random>
#include <tuple>

namespace vsim::runtime {
namespace {

/// Differences below this share of a worker's load count as noise.
constexpr double kLevelShare = 0.05;

std::size_t pair_count(std::size_t workers, std::uint32_t percent) {
  return std::min(workers / 2, std::max<std::size_t>(1, workers * percent / 100));
}

double traffic_between(const Loads& loads, std::uint32_t a, std::uint32_t b) {
  return loads.traffic[a][b] + loads.traffic[b][a];
}

double levelling_share(const Loads& loads, std::uint32_t sender, std::uint32_t receiver) {
  return loads.work[sender] > 0 ? (1 - loads.work[receiver] / loads.work[sender]) / 2 : 0;
}

std::vector<std::uint32_t> most_loaded_first(const Loads& loads) {
  std::vector<std::uint32_t> workers(loads.work.size());
  std::iota(workers.begin(), workers.end(), 0);
  std::ranges::stable_sort(workers, std::greater(), [&](std::uint32_t worker) { return loads.work[worker]; });
  return workers;
}

std::vector<std::uint32_t> pick_at_random(std::vector<LpLoad> lps, std::uint32_t most, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::ranges::shuffle(lps, random);
  std::vector<std::uint32_t> picked;
  for (const LpLoad& lp : lps)
    if (picked.size() < most && (picked.empty() || random() % 2 == 0)) picked.push_back(lp.id);
  return picked;
}

}  // namespace

std::vector<Transfer> match_by_computation(const Loads& loads, std::uint32_t percent, std::uint32_t max_lps) {
  const std::vector<std::uint32_t> workers = most_loaded_first(loads);
  const std::size_t pairs = pair_count(workers.size(), percent);
  std::vector<std::uint32_t> receivers(workers.rbegin(),
                                       workers.rbegin() + static_cast<std::ptrdiff_t>(pairs));
  std::vector<Transfer> transfers;
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    const std::uint32_t sender = workers[pair];
    const auto receiver = std::ranges::max_element(
        receivers, {}, [&](std::uint32_t other) { return traffic_between(loads, sender, other); });
    const double share = levelling_share(loads, sender, *receiver);
    if (share > kLevelShare)
      transfers.push_back({Transfer::Aim::Computation, sender, *receiver, max_lps, share});
    receivers.erase(receiver);
  }
  return transfers;
}

std::vector<Transfer> match_by_communication(const Loads& loads, std::uint32_t percent,
                                             std::uint32_t max_lps) {
  std::vector<std::uint32_t> unmatched = most_loaded_first(loads);
  std::vector<Transfer> transfers;
  while (transfers.size() < pair_count(loads.work.size(), percent)) {
    Transfer busiest{.aim = Transfer::Aim::Communication, .max_lps = max_lps};
    double most = 0;
    for (auto sender = unmatched.begin(); sender != unmatched.end(); ++sender) {
      for (auto receiver = sender + 1; receiver != unmatched.end(); ++receiver) {
        if (traffic_between(loads, *sender, *receiver) <= most) continue;
        most = traffic_between(loads, *sender, *receiver);
        busiest.sender = *sender;
        busiest.receiver = *receiver;
      }
    }
    if (most == 0) break;
    busiest.share = levelling_share(loads, busiest.sender, busiest.receiver);
    transfers.push_back(busiest);
    std::erase(unmatched, busiest.sender);
    std::erase(unmatched, busiest.receiver);
  }
  return transfers;
}

std::vector<std::uint32_t> pick_lps(std::vector<LpLoad> lps, const Transfer& transfer, std::uint64_t seed) {
  double total = 0;
  for (const LpLoad& lp : lps) total += lp.work;
  std::erase_if(lps, [](const LpLoad& lp) { return !lp.movable; });
  if (transfer.aim == Transfer::Aim::Random) return pick_at_random(std::move(lps), transfer.max_lps, seed);

  const bool for_traffic = transfer.aim == Transfer::Aim::Communication;
  std::erase_if(lps,
                [&](const LpLoad& lp) { return (for_traffic ? lp.messages_to_receiver : lp.work) == 0; });
  std::ranges::stable_sort(lps, std::greater(),
                           [](const LpLoad& lp) { return std::tuple(lp.messages_to_receiver, lp.work); });
  // Less traffic is worth a slight imbalance.
  double excess = (transfer.share + (for_traffic ? kLevelShare / 2 : 0)) * total;
  std::vector<std::uint32_t> picked;
  for (const LpLoad& lp : lps) {
    if (picked.size() == transfer.max_lps) break;
    // At twice the excess the two workers would just change places.
    if (lp.work > 1.5 * excess) continue;
    picked.push_back(lp.id);
    excess -= lp.work;
  }
  return picked;
}

}  // namespace vsim::runtime
