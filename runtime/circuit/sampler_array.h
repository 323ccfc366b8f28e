#pragma once

#include <cstdint>
#include <vector>

#include "runtime/circuit/block_runner.h"
#include "runtime/circuit/lp_state.h"

namespace vsim::runtime::circuit {

/// Runs an LP's `codegen::Sampler`s: registers, memory write ports, sequential primitives and timing checks.
class SamplerArray {
 public:
  SamplerArray(LpState& state, BlockRunner& blocks);

  /// Lets the samplers whose inputs changed look at them, and schedules their updates.
  void sample(VirtualTime now);

  /// Takes the bank's new values from `in`.
  void update_bank(std::uint32_t bank, ByteReader& in);
  void send_write(const codegen::MemoryPort& port, MemoryPlace place, ir::Word data);
  /// Lets every sampler of a new LP take the values of a circuit at rest as those that it last saw.
  void resume();

 private:
  /// How an input changed since the sampler last looked; no edge if it did not.
  ir::EdgeSet take_edge(const codegen::Sampler& sampler, std::uint32_t input);
  bool is_triggered(const codegen::Sampler& sampler, const ir::Clocking& clocking);
  ByteBuffer* schedule(const ir::Clocking& clocking, const Update& update, ir::NetId net, VirtualTime now);

  void sample_bank(const codegen::Sampler& sampler, VirtualTime now);
  void sample_memory_ports(const codegen::Sampler& sampler, VirtualTime now);
  void sample_udp(const codegen::Sampler& sampler, VirtualTime now);
  void sample_check(const codegen::Sampler& sampler, VirtualTime now);
  /// Whether the check's reference (0) or data (1) has had its event since the sampler last looked.
  bool take_event(const codegen::Sampler& sampler, std::uint32_t input);
  void move_check(const codegen::Sampler& sampler, codegen::CheckState seen, bool reference, bool data,
                  VirtualTime now);

  void watch_clock(const codegen::Sampler& watcher);
  void watch_reference(const codegen::Sampler& watcher, ir::Tick now);
  void watch_twins(const codegen::Sampler& watcher, VirtualTime now);
  void wake_members(const codegen::SamplerGroup& group, bool all);
  void set_restless(std::uint32_t member, bool is_restless);
  void sample_members(VirtualTime now);
  /// Each returns whether the member is now restless.
  bool sample_clocked_udp(const codegen::Sampler& member, const codegen::Sampler& watcher, VirtualTime now);
  bool sample_window(const codegen::Sampler& member, const codegen::Sampler& watcher, VirtualTime now);
  codegen::Code next_udp_state(const codegen::Sampler& sampler, codegen::Code state, unsigned changed,
                               codegen::Code before);

  LpState& state_;
  BlockRunner& blocks_;
  std::vector<std::uint32_t> triggered_;
  // These last for one `sample`.
  WorkList woken_members_;
  std::vector<std::uint32_t> stirred_groups_;
  std::vector<bool> has_event_;  ///< By group.
  /// For each primitive with few inputs, the transitions worked out so far.
  std::vector<std::vector<codegen::Code>> udp_memos_;
};

}  // namespace vsim::runtime::circuit
