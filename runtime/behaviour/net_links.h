// The ties between variables and the nets and memories of the other LPs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "ir/design.h"
#include "runtime/behaviour/trace_record.h"
#include "runtime/behaviour/variables.h"
#include "runtime/circuit/outbox.h"

namespace vsim::runtime::behaviour {

class NetLinks {
 public:
  NetLinks(const ir::Design& design, const ir::LpGraph& graph, Variables& variables);
  /// Finds the LPs that read its nets and memories. Its own inputs are the same in every partition.
  void connect(const ir::LpGraph& graph);

  /// Notes a net's new value. Of several for one time only the last counts, so none is applied yet.
  void receive_net(std::uint32_t port, ir::Word value) {
    port = places_[port];
    ports_[port] = value;
    std::uint64_t& bits = pending_bits_[port / ir::kWordBits];
    if (bits == 0) pending_words_.push_back(port / ir::kWordBits);
    bits |= std::uint64_t{1} << port % ir::kWordBits;
  }
  /// Before the processes have started, it leaves the images that have an initial value to `replay_start`.
  void apply_nets(bool is_starting);
  /// If so, no checkpoint may come between the first `apply_nets` and `replay_start`.
  bool has_late_images() const { return std::ranges::any_of(feeds_, &Feed::is_late); }
  void apply_constants(bool are_late);
  /// Lets the processes that began to wait at time 0 see the nets leave x.
  void replay_start();
  void receive_memory(std::uint32_t memory, circuit::MemoryPlace place, ir::Word data);

  /// Sends the bits of a variable that have changed, and returns how many nets that is.
  unsigned send_variable(std::uint32_t variable, ir::Tick now);
  bool has_proxies() const { return !is_proxy_variable_.empty(); }
  /// Sends what proxies have written, and returns whether any has run.
  bool send_proxy_writes(ir::Tick now);
  void send_memory_writes();
  void send_start_trace();
  void flush(Step& step) {
    if (!outbox_.empty()) outbox_.flush(step);
  }

  void trace_nets_of(std::uint32_t variable, TraceListener& listener) const;
  /// See `BehaviourLp::period`.
  ir::Tick period() const;

  static void transfer(auto& self, auto& archive) { archive(self.outputs_); }

 private:
  /// The entries of another vector that belong to each of a run of keys.
  struct Groups {
    template <class Entry>
    std::span<Entry> of(std::uint32_t key, Entry* entries) const {
      return {entries + firsts[key], entries + firsts[key + 1]};
    }
    std::vector<std::uint32_t> firsts;
  };

  /// Bits of a net that go into one word of a variable.
  struct Feed {
    std::uint32_t source = 0;  ///< A port, or for a constant its net.
    std::uint32_t variable = 0;
    std::uint64_t word = 0;
    std::uint64_t mask = 0;
    std::uint8_t from = 0;
    std::uint8_t to = 0;
    bool is_late = false;

    Update update(ir::Word net) const {
      return {{net.value >> from << to, net.unknown >> from << to}, mask, word, variable};
    }
  };
  struct Output {
    std::uint32_t variable = 0;
    std::uint64_t word = 0;
    std::uint32_t shift = 0;
    ir::NetId net{};
    std::uint32_t width = 0;
    std::uint32_t first_reader = 0;
    std::uint32_t end_reader = 0;
    ir::Word sent;
    // Of a one-bit net:
    std::uint64_t rises = 0;
    ir::Tick first_rise = 0;
    ir::Tick last_rise = 0;
  };
  struct Reader {
    std::uint32_t route = 0;
    std::uint32_t port = 0;
  };
  struct Lane {
    ir::MemoryBinding binding;
    std::uint32_t width = 0;
    std::vector<std::uint32_t> routes;
  };

  template <class Entry, class Key>
  static Groups group(std::vector<Entry>& entries, std::size_t keys, Key key);
  std::uint64_t word_of(ir::SignalId variable, std::uint64_t element, std::uint32_t bit) const;
  void add_feeds(const ir::InputBinding& binding, bool is_late, std::span<const ir::NetId> ports);
  void add_output(const ir::OutputBinding& binding);
  ir::Word value_of(const Output& output) const;

  const ir::Netlist& netlist_;
  std::uint32_t lp_count_ = 0;
  Variables& variables_;
  circuit::Outbox outbox_;

  /// By the LP's input: its place in `ports_`. Logic comes last, so that a gated clock follows its source.
  std::vector<std::uint32_t> places_;
  std::vector<ir::Word> ports_;
  std::vector<std::uint64_t> pending_bits_;   ///< One for each port.
  std::vector<std::uint32_t> pending_words_;  ///< Those of `pending_bits_` that are not 0.
  std::vector<Feed> feeds_;
  Groups feeds_by_port_;
  std::vector<Feed> constant_feeds_;

  std::vector<Output> outputs_;
  Groups outputs_by_variable_;
  std::vector<Reader> readers_;
  std::vector<bool> is_proxy_variable_;  ///< Empty if there is no proxy.

  std::vector<Lane> lanes_;
  Groups lanes_by_variable_;
  std::vector<std::uint32_t> lane_of_memory_;
};

}  // namespace vsim::runtime::behaviour
