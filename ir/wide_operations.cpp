#include "ir/wide_operations.h"

#include <algorithm>
#include <bit>

#include "ir/word_operations.h"

namespace vsim::ir::wide {
namespace {

__extension__ using DoubleWord = unsigned __int128;

unsigned top_word_bits(std::uint32_t width) { return (width - 1) % kWordBits + 1; }
void clear_above(Out out, std::uint32_t width) {
  out.back() = word::slice(out.back(), 0, top_word_bits(width));
}
Bit bit_of(bool truth) { return truth ? Bit::One : Bit::Zero; }
Bit sign_of(In a, std::uint32_t width) { return a.back().bit(top_word_bits(width) - 1); }

template <typename Operation>
void each_word(Out out, In a, In b, Operation operation) {
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = operation(a[i], b[i]);
}

/// Makes `out` all x, and says so, if an operand has an unknown bit.
bool spoil(Out out, In a, In b, std::uint32_t width) {
  if (is_known(a) && is_known(b)) return false;
  fill(out, width, Bit::X);
  return true;
}

std::uint32_t shift_distance(In amount, std::uint32_t width) {
  if (reduce_or(amount.subspan(1)) == Bit::One) return width;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(amount[0].value, width));
}

}  // namespace

Word read_bits(In in, std::uint64_t offset, unsigned count) {
  const std::size_t first = offset / kWordBits;
  const unsigned shift = offset % kWordBits;
  Word bits{in[first].value >> shift, in[first].unknown >> shift};
  if (shift + count > kWordBits) {
    bits.value |= in[first + 1].value << (kWordBits - shift);
    bits.unknown |= in[first + 1].unknown << (kWordBits - shift);
  }
  return word::slice(bits, 0, count);
}

void write_bits(Out out, std::uint64_t offset, unsigned count, Word bits) {
  const std::size_t first = offset / kWordBits;
  const unsigned shift = offset % kWordBits;
  out[first] =
      word::blend(out[first], {bits.value << shift, bits.unknown << shift}, low_mask(count) << shift);
  if (shift + count > kWordBits) {
    const unsigned rest = shift + count - kWordBits;
    out[first + 1] = word::blend(out[first + 1], word::slice(bits, kWordBits - shift, rest), low_mask(rest));
  }
}

void copy_bits(Out out, std::uint64_t out_offset, In in, std::uint64_t in_offset, std::uint64_t count) {
  for (std::uint64_t done = 0; done < count; done += kWordBits) {
    const auto step = static_cast<unsigned>(std::min<std::uint64_t>(kWordBits, count - done));
    write_bits(out, out_offset + done, step, read_bits(in, in_offset + done, step));
  }
}

void fill_bits(Out out, std::uint64_t offset, std::uint64_t count, Bit bit) {
  const Word pattern = word::sign_extend(Word::of(bit), 1, kWordBits);
  for (std::uint64_t done = 0; done < count; done += kWordBits) {
    write_bits(out, offset + done, static_cast<unsigned>(std::min<std::uint64_t>(kWordBits, count - done)),
               pattern);
  }
}

void fill(Out out, std::uint32_t width, Bit bit) {
  if (out.empty()) return;
  std::fill(out.begin(), out.end(), word::sign_extend(Word::of(bit), 1, kWordBits));
  clear_above(out, width);
}

void bit_not(Out out, In a, std::uint32_t width) {
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = word::bit_not(a[i], kWordBits);
  clear_above(out, width);
}

void bit_and(Out out, In a, In b) { each_word(out, a, b, word::bit_and); }
void bit_or(Out out, In a, In b) { each_word(out, a, b, word::bit_or); }
void bit_xor(Out out, In a, In b) { each_word(out, a, b, word::bit_xor); }

void two_state(Out out, In a) {
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = {word::ones(a[i]), 0};
}

void merge(Out out, In a, In b) {
  each_word(out, a, b, [](Word x, Word y) { return word::mux(word::kX, x, y); });
}

bool is_known(In a) {
  return std::all_of(a.begin(), a.end(), [](Word part) { return part.unknown == 0; });
}

Bit reduce_and(In a, std::uint32_t width) {
  Word result = word::reduce_and(a.back(), top_word_bits(width));
  for (const Word part : a.first(a.size() - 1))
    result = word::bit_and(result, word::reduce_and(part, kWordBits));
  return result.bit(0);
}

Bit reduce_or(In a) {
  Word all;
  for (const Word part : a) all = word::bit_or(all, part);
  return word::reduce_or(all).bit(0);
}

Bit reduce_xor(In a) {
  Word all;
  for (const Word part : a) all = word::bit_xor(all, part);
  return word::reduce_xor(all).bit(0);
}

Bit equal(In a, In b) {
  if (!casex_equal(a, b)) return Bit::Zero;
  return is_known(a) && is_known(b) ? Bit::One : Bit::X;
}

Bit wildcard_equal(In a, In b) {
  if (!casex_equal(a, b)) return Bit::Zero;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if ((a[i].unknown & ~b[i].unknown) != 0) return Bit::X;
  }
  return Bit::One;
}

bool casez_equal(In a, In b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](Word x, Word y) { return word::casez_equal(x, y).value != 0; });
}

bool casex_equal(In a, In b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](Word x, Word y) { return word::casex_equal(x, y).value != 0; });
}

Bit less(In a, In b, std::uint32_t width, bool is_signed) {
  if (!is_known(a) || !is_known(b)) return Bit::X;
  if (is_signed && sign_of(a, width) != sign_of(b, width)) return sign_of(a, width);
  for (std::size_t i = a.size(); i-- > 0;) {
    if (a[i].value != b[i].value) return bit_of(a[i].value < b[i].value);
  }
  return Bit::Zero;
}

void negate(Out out, In a, std::uint32_t width) {
  if (spoil(out, a, a, width)) return;
  bool carry = true;
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = {~a[i].value + (carry ? 1 : 0), 0};
    carry = carry && out[i].value == 0;
  }
  clear_above(out, width);
}

void add(Out out, In a, In b, std::uint32_t width) {
  if (spoil(out, a, b, width)) return;
  DoubleWord sum = 0;
  for (std::size_t i = 0; i < out.size(); ++i) {
    sum = (sum >> kWordBits) + a[i].value + b[i].value;
    out[i] = {static_cast<std::uint64_t>(sum), 0};
  }
  clear_above(out, width);
}

void subtract(Out out, In a, In b, std::uint32_t width) {
  if (spoil(out, a, b, width)) return;
  DoubleWord sum = DoubleWord{1} << kWordBits;
  for (std::size_t i = 0; i < out.size(); ++i) {
    sum = (sum >> kWordBits) + a[i].value + ~b[i].value;
    out[i] = {static_cast<std::uint64_t>(sum), 0};
  }
  clear_above(out, width);
}

void multiply(Out out, In a, In b, std::uint32_t width) {
  if (spoil(out, a, b, width)) return;
  fill(out, width, Bit::Zero);
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (a[i].value == 0) continue;
    DoubleWord sum = 0;
    for (std::size_t j = 0; i + j < out.size(); ++j) {
      sum = (sum >> kWordBits) + out[i + j].value + DoubleWord{a[i].value} * b[j].value;
      out[i + j].value = static_cast<std::uint64_t>(sum);
    }
  }
  clear_above(out, width);
}

void shift_left(Out out, In a, In amount, std::uint32_t width) {
  if (spoil(out, amount, amount, width)) return;
  const std::uint32_t distance = shift_distance(amount, width);
  fill(out, width, Bit::Zero);
  copy_bits(out, distance, a, 0, width - distance);
}

void shift_right(Out out, In a, In amount, std::uint32_t width, bool sign_extend) {
  if (spoil(out, amount, amount, width)) return;
  const std::uint32_t distance = shift_distance(amount, width);
  fill(out, width, sign_extend ? sign_of(a, width) : Bit::Zero);
  copy_bits(out, 0, a, distance, width - distance);
}

}  // namespace vsim::ir::wide
