#include "runtime/waves/vcd_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <charconv>
#include <cstring>

#include "ir/time_unit.h"

namespace vsim::runtime::waves {
namespace {

char vcd_digit(ir::Bit bit) { return "01zx"[static_cast<unsigned>(bit)]; }

std::string_view scope_keyword(ir::ScopeName::Kind kind) {
  constexpr std::array kKeywords{"module", "begin", "begin", "fork", "task", "function"};
  return kKeywords[static_cast<std::size_t>(kind)];
}

std::string_view signal_keyword(ir::SignalName::Kind kind) {
  constexpr std::array kKeywords{"wire", "reg", "integer", "reg", "real", "event"};
  return kKeywords[static_cast<std::size_t>(kind)];
}

/// A name as one token that is no keyword.
std::string token(std::string_view name) {
  std::string text(name.starts_with('$') ? "\\" : "");
  for (const char c : name) text += static_cast<unsigned char>(c) <= ' ' ? '_' : c;
  return text;
}

std::string signal_token(std::string_view name) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '$'; };
  const bool is_simple =
      std::ranges::all_of(name, is_plain) && !name.empty() && (name[0] < '0' || name[0] > '9');
  return (is_simple || name.starts_with('$') ? "" : "\\") + token(name);
}

/// Leaves out the leading digits that a reader fills in again.
char* put_vector(char* out, std::span<const ir::Word> value, std::uint32_t width) {
  const auto bit = [&](std::uint32_t i) { return value[i / ir::kWordBits].bit(i % ir::kWordBits); };
  std::uint32_t count = width;
  if (value.size() == 1 && value[0].unknown == 0) {
    const std::uint64_t bits = value[0].value;
    for (count = std::bit_width(bits | 1); count > 0;)
      *out++ = static_cast<char>('0' + (bits >> --count & 1));
    return out;
  }
  const ir::Bit top = bit(width - 1);
  while (top != ir::Bit::One && count > 1 && bit(count - 2) == top) --count;
  if (top == ir::Bit::Zero && count > 1 && bit(count - 2) == ir::Bit::One) --count;
  while (count > 0) *out++ = vcd_digit(bit(--count));
  return out;
}

}  // namespace

VcdWriter::VcdWriter(const Sampler& sampler, int precision, std::unique_ptr<ir::store::OutputFile> file)
    : sampler_(sampler), precision_(precision), file_(std::move(file)) {
  constexpr std::uint32_t kPrintable = '~' - '!' + 1;
  for (const Probe& probe : sampler.selection().probes) {
    Code code{.is_bit = probe.width == 1 && !probe.is_real};
    std::size_t rest = codes_.size();
    do code.text[code.length++] = static_cast<char>('!' + rest % kPrintable);
    while ((rest /= kPrintable) != 0);
    code.text[code.length++] = '\n';
    codes_.push_back(code);
  }
}

VcdWriter::VcdWriter(const Sampler& sampler, int precision, const std::string& path, const WriterState& state)
    : VcdWriter(sampler, precision,
                std::make_unique<ir::store::OutputFile>(path, state.empty() ? 0 : state[0])) {
  if (state.empty()) return;
  mode_ = static_cast<Mode>(state.at(1));
  written_time_ = state.at(2);
  limit_ = state.at(3);
}

WriterState VcdWriter::save() {
  file_->sync();
  return {file_->size(), static_cast<std::uint64_t>(mode_), written_time_, limit_};
}

void VcdWriter::write_header() {
  file_->write(fmt::format("$version\n\tvsim-tw\n$end\n$timescale\n\t{}\n$end\n", ir::time_unit(precision_)));
  for (const Declaration& entry : sampler_.selection().declarations) {
    if (entry.kind == Declaration::Kind::Enter) {
      file_->write(fmt::format("$scope {} {} $end\n", scope_keyword(entry.scope_kind), token(entry.name)));
    } else if (entry.kind == Declaration::Kind::Leave) {
      file_->write("$upscope $end\n");
    } else {
      const ir::SignalName& signal = *entry.signal;
      const bool is_real = signal.kind == ir::SignalName::Kind::Real;
      const bool shows_range = !is_real && (signal.width > 1 || signal.msb != 0);
      const bool fills_range = std::abs(std::int64_t{signal.msb} - signal.lsb) + 1 == signal.width;
      const std::string range =
          shows_range ? fmt::format(" [{}:{}]", fills_range ? signal.msb : std::int64_t{signal.width} - 1,
                                    fills_range ? signal.lsb : 0)
                      : "";
      const std::string_view line = code(entry.probe);
      file_->write(fmt::format("$var {} {} {} {}{} $end\n", signal_keyword(signal.kind),
                               is_real ? 1 : signal.width, line.substr(0, line.size() - 1),
                               signal_token(entry.name), range));
    }
  }
  file_->write("$enddefinitions $end\n");
}

void VcdWriter::write_time(ir::Tick tick) {
  if (std::exchange(written_time_, tick) == tick) return;
  constexpr std::size_t kDigits = 20;
  char* out = file_->reserve(kDigits + 2);
  *out++ = '#';
  out = std::to_chars(out, out + kDigits, tick).ptr;
  *out++ = '\n';
  file_->advance(out);
}

void VcdWriter::write_value(std::uint32_t probe) {
  const Code& code = codes_[probe];
  char* out = nullptr;
  if (code.is_bit) {
    out = file_->reserve(1 + code.text.size());
    *out++ = vcd_digit(sampler_.bit(probe));
  } else if (const Probe& wide = sampler_.selection().probes[probe]; wide.is_real) {
    file_->write(fmt::format("r{:.16g} ", std::bit_cast<double>(sampler_.value(probe)[0].value)));
    out = file_->reserve(code.text.size());
  } else {
    out = file_->reserve(wide.width + 2 + code.text.size());
    *out++ = 'b';
    out = put_vector(out, sampler_.value(probe), wide.width);
    *out++ = ' ';
  }
  std::memcpy(out, code.text.data(), code.text.size());
  file_->advance(out + code.length);
}

void VcdWriter::write_section(ir::Tick tick, std::string_view keyword) {
  write_time(tick);
  file_->write(keyword);
  const std::vector<Probe>& probes = sampler_.selection().probes;
  for (std::uint32_t id = 0; id < probes.size(); ++id) {
    if (probes[id].is_event) continue;
    if (mode_ == Mode::On) {
      write_value(id);
    } else {
      file_->write(probes[id].is_real ? "rNaN " : codes_[id].is_bit ? "x" : "bx ");
      file_->write(code(id));
    }
  }
  file_->write("$end\n");
}

void VcdWriter::write(ir::Tick tick, std::span<const std::uint32_t> changed_probes) {
  if (mode_ == Mode::Unstarted) {
    write_header();
    mode_ = Mode::On;
    write_section(tick, "$dumpvars\n");
    return;
  }
  if (mode_ != Mode::On || changed_probes.empty()) return;
  if (file_->size() > limit_) {
    file_->write(fmt::format("$comment Dump file limit ({} bytes) exceeded. $end\n", limit_));
    mode_ = Mode::Full;
    return;
  }
  write_time(tick);
  for (const std::uint32_t probe : changed_probes) write_value(probe);
}

void VcdWriter::turn_off(ir::Tick tick) {
  if (mode_ != Mode::On) return;
  mode_ = Mode::Off;
  write_section(tick, "$dumpoff\n");
}

void VcdWriter::turn_on(ir::Tick tick) {
  if (mode_ != Mode::Off) return;
  mode_ = Mode::On;
  write_section(tick, "$dumpon\n");
}

void VcdWriter::dump_all(ir::Tick tick) {
  if (mode_ == Mode::On) write_section(tick, "$dumpall\n");
}

void VcdWriter::close(ir::Tick end) {
  if (mode_ == Mode::Unstarted) write(end, {});
  if (mode_ == Mode::On) write_time(std::max(end, written_time_));
  file_->close();
}

}  // namespace vsim::runtime::waves
