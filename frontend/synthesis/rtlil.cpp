#include "frontend/synthesis/rtlil.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "ir/error.h"

namespace vsim::frontend::synthesis {
namespace {

/// One statement, whose words are set apart by spaces.
class RtlilLine {
 public:
  RtlilLine(std::string_view line, const RtlilModule& module) : line_(line), rest_(line), module_(module) {}

  std::string_view peek() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    return rest_.substr(0, rest_.find(' '));
  }
  std::string_view take() {
    const std::string_view word = peek();
    rest_.remove_prefix(word.size());
    return word;
  }

  RtlilModule::Wire wire() {
    RtlilModule::Wire declared;
    while (!peek().empty()) {
      declared.name = take();
      if (declared.name == "width") declared.width = number(take());
    }
    return declared;
  }

  Bits signal() {
    const std::string_view word = take();
    if (word.empty()) reject();
    Bits value = word == "{"                         ? concatenation()
                 : word[0] == '\\' || word[0] == '$' ? module_.wire(word)
                                                     : constant(word);
    if (!peek().starts_with('[')) return value;
    std::string_view range = take().substr(1);
    range = range.substr(0, range.find(']'));
    const std::uint32_t high = number(range.substr(0, range.find(':')));
    const std::uint32_t low = number(range.substr(range.find(':') + 1));
    if (low > high || high >= value.width()) reject();
    return value.slice(low, high - low + 1);
  }

  [[noreturn]] void reject() const { reject_rtlil(line_); }

 private:
  std::uint32_t number(std::string_view digits) const {
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    if (error != std::errc() || end != digits.end()) reject();
    return value;
  }

  Bits concatenation() {
    std::vector<Bits> parts;
    while (peek() != "}") parts.push_back(signal());
    take();
    Bits all;
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) all.append(*part);
    return all;
  }

  Bits constant(std::string_view word) const {
    constexpr std::uint32_t kPlainNumberWidth = 32;
    const std::size_t quote = word.find('\'');
    if (quote == std::string_view::npos) return Bits::number(number(word), kPlainNumberWidth);
    // Newer versions mark a signed constant, which has the same bits.
    const std::size_t digits = quote + (word.substr(quote).starts_with("'s") ? 2 : 1);
    const std::optional<ir::Logic> value =
        ir::Logic::parse(word.substr(digits), 2, number(word.substr(0, quote)));
    if (!value) reject();
    return Bits::of(*value);
  }

  std::string_view line_;
  std::string_view rest_;
  const RtlilModule& module_;
};

}  // namespace

void reject_rtlil(std::string_view what) {
  constexpr std::size_t kMostQuoted = 200;
  throw ir::RunError(fmt::format("error: cannot use the output of Yosys: {}; --no-synthesis runs without it",
                                 what.substr(0, kMostQuoted)));
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

Bits RtlilModule::wire(std::string_view name) const {
  const auto found = wire_by_name.find(name);
  if (found == wire_by_name.end()) reject_rtlil(fmt::format("it has no wire {}", name));
  return Bits::of_signal(ir::SignalId{found->second}, 0, 0, wires[found->second].width);
}

RtlilModule parse_rtlil(std::string_view body) {
  RtlilModule module;
  bool is_in_cell = false;
  while (!body.empty()) {
    RtlilLine line(take_line(body), module);
    const std::string_view keyword = line.take();
    if (keyword == "wire") {
      module.wires.push_back(line.wire());
      module.wire_by_name[module.wires.back().name] = module.wires.size() - 1;
    } else if (keyword == "cell" || keyword == "end") {
      is_in_cell = keyword == "cell";
      if (is_in_cell) module.cells.push_back({line.take()});
    } else if (keyword == "connect" && is_in_cell) {
      const std::string_view port = line.take();
      module.cells.back().ports[port] = line.signal();
    } else if (keyword == "connect") {
      module.connections.push_back({line.signal(), line.signal()});
      if (module.connections.back().target.width() != module.connections.back().source.width()) line.reject();
    } else if (!keyword.empty() && !keyword.starts_with('#') && keyword != "parameter" &&
               keyword != "attribute") {
      line.reject();
    }
  }
  return module;
}

}  // namespace vsim::frontend::synthesis
