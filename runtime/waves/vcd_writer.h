// Value change dumps, IEEE 1364-2005 clause 18.
#pragma once

#include <array>
#include <limits>
#include <memory>

#include "ir/store/files.h"
#include "runtime/waves/sampler.h"
#include "runtime/waves/wave_writer.h"

namespace vsim::runtime::waves {

class VcdWriter : public WaveWriter {
 public:
  /// `state` is from `save`, on a file that the writer may go on with.
  VcdWriter(const Sampler& sampler, int precision, const std::string& path, const WriterState& state);

  void write(ir::Tick tick, std::span<const std::uint32_t> changed_probes) override;
  WriterState save() override;
  void close(ir::Tick end) override;

  // The `$dump` tasks. Call them after `write` for their tick.
  void turn_off(ir::Tick tick);
  void turn_on(ir::Tick tick);
  void dump_all(ir::Tick tick);
  void limit(std::uint64_t bytes) { limit_ = bytes; }
  void flush() { file_->flush(); }

 protected:
  VcdWriter(const Sampler& sampler, int precision, std::unique_ptr<ir::store::OutputFile> file);

  const Sampler& sampler() const { return sampler_; }

 private:
  enum class Mode : std::uint64_t { Unstarted, On, Off, Full };

  /// A probe's identifier code, with a newline.
  struct Code {
    std::array<char, 6> text{};
    std::uint8_t length = 0;
    bool is_bit = false;
  };

  void write_header();
  void write_time(ir::Tick tick);
  void write_section(ir::Tick tick, std::string_view keyword);
  void write_value(std::uint32_t probe);
  std::string_view code(std::uint32_t probe) const {
    return {codes_[probe].text.data(), codes_[probe].length};
  }

  const Sampler& sampler_;
  int precision_;
  std::unique_ptr<ir::store::OutputFile> file_;
  std::vector<Code> codes_;
  Mode mode_ = Mode::Unstarted;
  ir::Tick written_time_ = std::numeric_limits<ir::Tick>::max();
  std::uint64_t limit_ = std::numeric_limits<std::uint64_t>::max();
};

}  // namespace vsim::runtime::waves
