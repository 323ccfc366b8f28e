#include "runtime/behaviour/memory_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstring>

#include "ir/error.h"
#include "ir/wide_operations.h"
#include "runtime/behaviour/number_text.h"

namespace vsim::runtime::behaviour {
namespace {

/// Splits a memory file at white space and comments.
class WordReader {
 public:
  explicit WordReader(std::FILE* stream) : stream_(stream) {
    // A byte-order mark, of UTF-16 or of UTF-8.
    if (next_ == 0xff || next_ == 0xfe) {
      encoding_ = advance() == 0xff ? Encoding::LittleEndian : Encoding::BigEndian;
      advance();
    }
    for (const int mark : {0xef, 0xbb, 0xbf}) {
      if (next_ == mark) advance();
    }
  }

  /// Empty at the end of the file.
  const std::string& next() {
    word_.clear();
    while (next_ != EOF && word_.empty()) {
      if (std::isspace(next_) != 0) {
        advance();
      } else if (next_ == '/') {
        skip_comment();
      } else {
        do word_ += static_cast<char>(advance());
        while (next_ != EOF && next_ != '/' && next_ != '@' && std::isspace(next_) == 0);
      }
    }
    return word_;
  }

 private:
  enum class Encoding : std::uint8_t { Bytes, LittleEndian, BigEndian };

  int advance() { return std::exchange(next_, read_character()); }

  int read_character() {
    int low = getc_unlocked(stream_);
    if (encoding_ == Encoding::Bytes || low == EOF) return low;
    int high = getc_unlocked(stream_);
    if (encoding_ == Encoding::BigEndian) std::swap(low, high);
    // Only a comment may hold more than ASCII.
    return high == 0 && low >= 0 && low < 0x80 ? low : '#';
  }

  void skip_comment() {
    advance();
    const int kind = advance();
    if (kind == '/') {
      while (next_ != EOF && next_ != '\n' && next_ != '\r') advance();
    } else if (kind == '*') {
      while (next_ != EOF && !(advance() == '*' && next_ == '/')) {
      }
      advance();
    } else {
      word_ = "/";
    }
  }

  std::FILE* stream_;
  Encoding encoding_ = Encoding::Bytes;
  int next_ = getc_unlocked(stream_);
  std::string word_;
};

std::optional<ir::Word> digit_value(char digit, unsigned digit_bits) {
  const char letter = static_cast<char>(digit | ' ');
  if (letter == 'x' || letter == 'z')
    return letter == 'x' ? ir::Word::all_x(digit_bits) : ir::Word::all_z(digit_bits);
  if (std::isxdigit(static_cast<unsigned char>(digit)) == 0) return std::nullopt;
  const auto value = static_cast<std::uint64_t>(letter <= '9' ? letter - '0' : letter - 'a' + 10);
  return value >> digit_bits == 0 ? std::optional(ir::Word{value, 0}) : std::nullopt;
}

/// Unlike a literal, a short word is always padded with zeros. Returns false at a digit that does not belong.
bool parse_word(std::string_view digits, unsigned digit_bits, ir::Logic& value) {
  std::ranges::fill(value.words, ir::Word{});
  std::uint32_t offset = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    if (*digit == '_') continue;
    const std::optional<ir::Word> bits = digit_value(*digit, digit_bits);
    if (!bits) return false;
    if (offset >= value.width) continue;
    const unsigned count = std::min(digit_bits, value.width - offset);
    const ir::Word kept = ir::word::slice(*bits, 0, count);
    ir::Word& word = value.words[offset / ir::kWordBits];
    word.value |= kept.value << offset % ir::kWordBits;
    word.unknown |= kept.unknown << offset % ir::kWordBits;
    offset += count;
  }
  return !digits.empty();
}

/// Fills `value` from its top byte down, as far as the file goes, and returns the number of bytes read.
std::uint32_t read_big_endian(std::FILE* stream, ir::Logic& value) {
  const std::uint32_t bytes = (value.width + 7) / 8;
  for (std::uint32_t done = 0; done < bytes; ++done) {
    const int byte = getc_unlocked(stream);
    if (byte == EOF) return done;
    const std::uint32_t offset = 8 * (bytes - 1 - done);
    const unsigned count = std::min(8U, value.width - offset);
    ir::wide::write_bits(value.words, offset, count, {byte & ir::low_mask(count), 0});
  }
  return bytes;
}

}  // namespace

MemoryFiles::Span MemoryFiles::whole(std::uint32_t variable) const {
  const std::vector<ir::Bounds>& dimensions = behaviour_.variables[variable].dimensions;
  const std::int64_t lowest = dimensions.size() == 1 ? dimensions[0].low() : 0;
  return {lowest, lowest, lowest + static_cast<std::int64_t>(variables_.layout(variable).elements) - 1};
}

std::optional<MemoryFiles::Span> MemoryFiles::requested(const Call& call) const {
  const Span all = whole(call[1].id());
  const Span span{all.lowest, call.has(2) ? call[2].integer() : all.first,
                  call.has(3) ? call[3].integer() : all.last};
  if (all.holds(span.first) && all.holds(span.last)) return span;
  reporter_.warn(call, fmt::format("the addresses [{}:{}] are not all in the memory's [{}:{}]", span.first,
                                   span.last, all.first, all.last));
  return std::nullopt;
}

OwnedFile MemoryFiles::open(const Call& call, const char* mode) const {
  const std::string name = call[0].text();
  OwnedFile file(std::fopen(name.c_str(), mode));
  if (!file) reporter_.warn(call, fmt::format("cannot open \"{}\": {}", name, std::strerror(errno)));
  return file;
}

void MemoryFiles::read_text(const Call& call, unsigned digit_bits) {
  const std::optional<Span> span = requested(call);
  const OwnedFile file = span ? open(call, "r") : nullptr;
  if (!file) return;
  const std::string fault = load_words(file.get(), call[1].id(), *span, digit_bits);
  if (!fault.empty()) reporter_.warn(call, fmt::format("{} has {}", call[0].text(), fault));
}

std::string MemoryFiles::load_words(std::FILE* stream, std::uint32_t variable, const Span& span,
                                    unsigned digit_bits) {
  const std::string range = fmt::format("[{}:{}]", span.first, span.last);
  WordReader reader(stream);
  ir::Logic value = ir::Logic::filled(variables_.layout(variable).width, ir::Bit::Zero);
  ir::Logic jump = ir::Logic::filled(ir::kWordBits, ir::Bit::Zero);
  std::int64_t address = span.first;
  bool has_addresses = false;
  for (std::string_view word = reader.next(); !word.empty(); word = reader.next()) {
    if (word[0] == '@') {
      if (!parse_word(word.substr(1), 4, jump) || !jump.is_known())
        return fmt::format("the bad address \"{}\"", word);
      address = static_cast<std::int64_t>(jump.low_bits());
      if (!span.holds(address)) return fmt::format("the address {}, outside {}", word, range);
      has_addresses = true;
      continue;
    }
    if (!parse_word(word, digit_bits, value)) return fmt::format("the bad word \"{}\"", word.substr(0, 80));
    if (!span.holds(address)) return "too many words for " + range;
    variables_.store_element(variable, address - span.lowest, value.words);
    address += span.step();
  }
  return !has_addresses && span.holds(address) ? "too few words for " + range : "";
}

void MemoryFiles::write_text(const Call& call, unsigned digit_bits) {
  const std::optional<Span> span = requested(call);
  const OwnedFile file = span ? open(call, "w") : nullptr;
  if (!file) return;
  ir::Logic value = ir::Logic::filled(variables_.layout(call[1].id()).width, ir::Bit::Zero);
  std::uint64_t count = 0;
  for (std::int64_t address = span->first; span->holds(address); address += span->step(), ++count) {
    std::string line = count % 16 == 0 ? fmt::format("// 0x{:08x}\n", count) : "";
    variables_.read_element(call[1].id(), address - span->lowest, value.words.data());
    append_digits(line, value.words, value.width, digit_bits);
    line += '\n';
    if (std::fputs(line.c_str(), file.get()) == EOF) break;
  }
  if (std::fflush(file.get()) != 0 || std::ferror(file.get()) != 0) {
    throw ir::RunError(fmt::format("error: cannot write to {}: {}", call[0].text(), std::strerror(errno)));
  }
}

std::int64_t MemoryFiles::read_binary(const Call& call, std::FILE* stream) {
  if (call[0].kind() != Argument::Kind::Array) {
    ir::Logic value = call[0].logic();
    const std::uint32_t bytes = read_big_endian(stream, value);
    call[0].set(value, false);
    return bytes;
  }
  const std::uint32_t variable = call[0].id();
  const Span all = whole(variable);
  const std::int64_t first = call.has(2) ? call[2].integer() : all.first;
  if (!all.holds(first)) {
    reporter_.warn(call,
                   fmt::format("the address {} is not in the memory's [{}:{}]", first, all.first, all.last));
    return 0;
  }
  const std::int64_t room = all.last - first + 1;
  const std::int64_t count = call.has(3) ? std::min(call[3].integer(), room) : room;
  ir::Logic value = ir::Logic::filled(variables_.layout(variable).width, ir::Bit::Zero);
  std::int64_t bytes = 0;
  for (std::int64_t word = 0; word < count && std::feof(stream) == 0; ++word) {
    variables_.read_element(variable, first + word - all.lowest, value.words.data());
    bytes += read_big_endian(stream, value);
    variables_.store_element(variable, first + word - all.lowest, value.words);
  }
  return bytes;
}

}  // namespace vsim::runtime::behaviour
