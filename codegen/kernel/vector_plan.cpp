// Arranges a kernel's tables into the groups of a VectorKernel.
#include <algorithm>
#include <bit>
#include <map>
#include <unordered_map>

#include "codegen/kernel/vector_kernel.h"

namespace vsim::codegen {
namespace {

constexpr unsigned kKnownEntries = 1 << kLutInputs;

/// Whether the table gives x exactly when its unknown inputs could be chosen to give either 0 or 1.
bool is_regular(const Table& table) {
  for (unsigned entry = 0; entry < table.size(); ++entry) {
    const unsigned unknown = entry / kKnownEntries;
    Code expected = table[entry % kKnownEntries];
    for (unsigned known = 0; known < kKnownEntries; ++known) {
      if (((known ^ entry) & ~unknown & (kKnownEntries - 1)) == 0 && table[known] != expected)
        expected = kCodeX;
    }
    if (table[entry] != expected) return false;
  }
  return true;
}

}  // namespace

class VectorPlanner {
 public:
  VectorPlanner(Kernel kernel, const KernelData& data, VectorKernel& plan)
      : kernel_(kernel), data_(data), plan_(plan) {}

  void run() {
    plan_loads();
    plan_groups();
    plan_stores();
    plan_.values_.resize((plan_.first_group_row_ + plan_.groups_.size()) / VectorKernel::kWindowRows + 1);
    plan_.unknowns_ = plan_.values_;
  }

 private:
  static constexpr unsigned kLanes = VectorKernel::kLanes;
  static constexpr unsigned kWindowBits = kLanes * VectorKernel::kWindowRows;
  using Sources = std::map<std::uint32_t, VectorKernel::Source>;

  /// Calls `visit(first slot, mask)` for runs of 64 bytes that cover the slots.
  template <class Visit>
  static void cover(std::vector<Slot>& slots, Visit visit) {
    std::ranges::sort(slots);
    for (auto slot = slots.begin(); slot != slots.end();) {
      const Slot first = *slot;
      std::uint64_t used = 0;
      for (; slot != slots.end() && *slot - first < kLanes; ++slot)
        used |= std::uint64_t{1} << (*slot - first);
      visit(first, used);
    }
  }

  void plan_loads() {
    std::vector<Slot> inputs;
    for (const Op& op : kernel_) {
      for (unsigned pin = 0; pin < op.input_count; ++pin) {
        if (position_.try_emplace(op.inputs[pin]).second) inputs.push_back(op.inputs[pin]);
      }
      position_.try_emplace(op.output);
    }
    std::uint32_t next = 0;
    cover(inputs, [&](Slot first, std::uint64_t used) {
      if (next % kLanes + std::popcount(used) > kLanes) next += kLanes - next % kLanes;
      plan_.loads_.push_back(
          {used, first, static_cast<std::uint16_t>(next / kLanes), static_cast<std::uint8_t>(next % kLanes)});
      for (; used != 0; used &= used - 1) position_[first + std::countr_zero(used)] = next++;
    });
    plan_.first_group_row_ = (next + kWindowBits - 1) / kWindowBits * VectorKernel::kWindowRows;
  }

  void pick(Slot slot, unsigned operand, unsigned lane, VectorKernel::Pick& pick, Sources& sources) {
    const std::uint32_t position = position_.at(slot);
    pick.byte[lane] = position % kWindowBits / 8;
    pick.bit[lane] = 1 << position % 8;
    VectorKernel::Source& source = sources[position / kWindowBits];
    source.window = position / kWindowBits;
    source.lanes[operand] |= std::uint64_t{1} << lane;
  }

  std::uint32_t add_sources(const Sources& sources) {
    for (const auto& [window, source] : sources) plan_.sources_.push_back(source);
    return static_cast<std::uint32_t>(sources.size());
  }

  void plan_groups() {
    std::vector<std::vector<const Op*>> members;
    for (const Op& op : kernel_) {
      std::uint32_t row = plan_.first_group_row_;
      for (unsigned pin = 0; pin < op.input_count; ++pin)
        row = std::max(row, position_.at(op.inputs[pin]) / kLanes + 1);
      std::size_t group = row - plan_.first_group_row_;
      while (group < members.size() && members[group].size() == kLanes) ++group;
      if (group == members.size()) members.emplace_back();
      position_[op.output] = (plan_.first_group_row_ + group) * kLanes + members[group].size();
      members[group].push_back(&op);
    }
    for (const auto& ops : members) add_group(ops);
  }

  void add_group(const std::vector<const Op*>& ops) {
    VectorKernel::Group group;
    Sources sources;
    for (unsigned lane = 0; lane < ops.size(); ++lane) {
      const Op& op = *ops[lane];
      const Table& table = data_.tables[op.attribute];
      for (unsigned pin = 0; pin < op.input_count; ++pin)
        pick(op.inputs[pin], pin, lane, group.operands[pin], sources);
      for (unsigned entry = 0; entry < kKnownEntries; ++entry) {
        group.truth[entry / 8][lane] |= (table[entry] & 1) << entry % 8;
        group.makes_unknown |= std::uint64_t{table[entry] > 1} << lane;
      }
      const auto [regular, is_new] = regular_.try_emplace(op.attribute);
      if (is_new) regular->second = is_regular(table);
      group.irregular |= std::uint64_t{!regular->second} << lane;
      plan_.tables_.push_back(op.attribute);
    }
    group.source_count = add_sources(sources);
    plan_.groups_.push_back(group);
    plan_.tables_.resize(plan_.groups_.size() * kLanes);
    plan_.makes_unknown_ |= group.makes_unknown != 0;
  }

  void plan_stores() {
    std::vector<Slot> outputs;
    for (const Op& op : kernel_) {
      if (op.output >= data_.scratch_end) outputs.push_back(op.output);
    }
    cover(outputs, [&](Slot first, std::uint64_t used) {
      VectorKernel::Store store{.used = used, .slot = first};
      Sources sources;
      for (; used != 0; used &= used - 1)
        pick(first + std::countr_zero(used), 0, std::countr_zero(used), store.from, sources);
      store.source_count = add_sources(sources);
      plan_.stores_.push_back(store);
    });
  }

  Kernel kernel_;
  const KernelData& data_;
  VectorKernel& plan_;
  std::unordered_map<Slot, std::uint32_t> position_;  ///< The bit of the planes that holds each value.
  std::unordered_map<std::uint32_t, bool> regular_;
};

std::unique_ptr<VectorKernel> VectorKernel::make(Kernel kernel, const KernelData& data) {
  if (!is_supported() || std::ranges::any_of(kernel, [](const Op& op) { return op.kind != OpKind::Lut; }))
    return nullptr;
  auto plan = std::make_unique<VectorKernel>();
  VectorPlanner(kernel, data, *plan).run();
  // Measured in the time that the interpreter takes for one table.
  const std::size_t cost =
      plan->loads_.size() + 8 * plan->groups_.size() + 2 * plan->stores_.size() + plan->sources_.size() / 2;
  return cost < kernel.size() ? std::move(plan) : nullptr;
}

}  // namespace vsim::codegen
