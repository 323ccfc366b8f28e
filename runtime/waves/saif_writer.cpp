#include "runtime/waves/saif_writer.h"

#include <fmt/core.h>

#include <array>
#include <cctype>
#include <cstring>

#include "ir/store/files.h"
#include "ir/time_unit.h"

namespace vsim::runtime::waves {
namespace {

struct Activity {
  std::array<ir::Tick, 4> ticks_at{};  ///< By `Bit`, up to `since`.
  std::uint64_t toggles = 0;
  ir::Tick since = 0;
  std::uint64_t level = static_cast<std::uint64_t>(ir::Bit::X);

  void change(ir::Tick now, std::uint64_t to) {
    ticks_at[level] += now - since;
    toggles += (level ^ to) == 1 && to <= 1 ? 1 : 0;
    since = now;
    level = to;
  }
};

std::string saif_identifier(std::string_view name) {
  std::string text;
  for (const unsigned char c : name) {
    if (c > ' ' && std::isalnum(c) == 0 && c != '_') text += '\\';
    text += c > ' ' ? static_cast<char>(c) : '_';
  }
  return text;
}

class SaifWriter final : public WaveWriter {
 public:
  SaifWriter(const Sampler& sampler, int precision, const std::string& path, const WriterState& state)
      : sampler_(sampler), precision_(precision), file_(path), first_bit_(1), started_(!state.empty()) {
    for (const Probe& probe : sampler.selection().probes) {
      first_bit_.push_back(first_bit_.back() + (probe.is_real || probe.is_event ? 0 : probe.width));
    }
    bits_.resize(first_bit_.back());
    if (started_ && std::span(state).size_bytes() == std::span(bits_).size_bytes()) {
      std::memcpy(static_cast<void*>(bits_.data()), state.data(), std::span(state).size_bytes());
    }
  }

  void write(ir::Tick tick, std::span<const std::uint32_t> changed_probes) override {
    if (!std::exchange(started_, true)) {
      for (std::uint32_t probe = 0; probe + 1 < first_bit_.size(); ++probe) count(tick, probe);
    }
    for (const std::uint32_t probe : changed_probes) count(tick, probe);
  }

  WriterState save() override {
    WriterState state(started_ ? std::span(bits_).size_bytes() / sizeof(std::uint64_t) : 0);
    if (!state.empty()) std::memcpy(state.data(), bits_.data(), std::span(state).size_bytes());
    return state;
  }

  void close(ir::Tick end) override {
    for (Activity& bit : bits_) bit.change(end, bit.level);
    file_.write(
        fmt::format("(SAIFILE\n(SAIFVERSION \"2.0\")\n(DIRECTION \"backward\")\n(PROGRAM_NAME \"vsim-tw\")\n"
                    "(DIVIDER / )\n(TIMESCALE {})\n(DURATION {})\n",
                    ir::time_unit(precision_, " "), end));
    write_hierarchy();
    file_.write(")\n");
    file_.close();
  }

 private:
  std::span<Activity> bits_of(std::uint32_t probe) {
    return {bits_.data() + first_bit_[probe], bits_.data() + first_bit_[probe + 1]};
  }

  void count(ir::Tick tick, std::uint32_t probe) {
    const std::span<const ir::Word> value = sampler_.value(probe);
    const std::span<Activity> bits = bits_of(probe);
    for (std::size_t i = 0; i < bits.size(); ++i) {
      const auto level = static_cast<std::uint64_t>(
          bits.size() == 1 ? sampler_.bit(probe) : value[i / ir::kWordBits].bit(i % ir::kWordBits));
      if (level != bits[i].level) bits[i].change(tick, level);
    }
  }

  void write_hierarchy() {
    std::string indent;
    bool in_nets = false;
    for (const Declaration& entry : sampler_.selection().declarations) {
      const bool is_signal = entry.kind == Declaration::Kind::Signal;
      if (is_signal && (indent.empty() || bits_of(entry.probe).empty())) continue;
      if (std::exchange(in_nets, is_signal) != is_signal)
        file_.write(indent + (is_signal ? "(NET\n" : ")\n"));
      if (is_signal) {
        write_nets(entry, indent);
      } else if (entry.kind == Declaration::Kind::Enter) {
        file_.write(fmt::format("{}(INSTANCE {}\n", indent, saif_identifier(entry.name)));
        indent += "  ";
      } else {
        indent.resize(indent.size() - 2);
        file_.write(indent + ")\n");
      }
    }
  }

  void write_nets(const Declaration& entry, std::string_view indent) {
    const ir::SignalName& signal = *entry.signal;
    const std::string name = saif_identifier(entry.name);
    std::int64_t number = signal.lsb;
    for (const Activity& bit : bits_of(entry.probe)) {
      const std::string select = signal.has_range || signal.width > 1 ? fmt::format("\\[{}\\]", number) : "";
      const auto ticks = [&](ir::Bit level) { return bit.ticks_at[static_cast<std::size_t>(level)]; };
      file_.write(fmt::format("{}  ({}{} (T0 {}) (T1 {}) (TX {}) (TZ {}) (TC {}) (IG 0))\n", indent, name,
                              select, ticks(ir::Bit::Zero), ticks(ir::Bit::One), ticks(ir::Bit::X),
                              ticks(ir::Bit::Z), bit.toggles));
      number += signal.msb >= signal.lsb ? 1 : -1;
    }
  }

  const Sampler& sampler_;
  int precision_;
  ir::store::OutputFile file_;
  std::vector<std::size_t> first_bit_;  ///< For each probe, and one past the last.
  std::vector<Activity> bits_;
  bool started_;
};

}  // namespace

std::unique_ptr<WaveWriter> make_saif_writer(const Sampler& sampler, int precision, const std::string& path,
                                             const WriterState& state) {
  return std::make_unique<SaifWriter>(sampler, precision, path, state);
}

}  // namespace vsim::runtime::waves
