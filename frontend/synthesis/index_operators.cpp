// Shifts, part-selects and look-ups at a varying position. They move z like any other level.
#include <algorithm>
#include <bit>

#include "frontend/synthesis/operators.h"

namespace vsim::frontend::synthesis {
namespace {

using ir::CellKind;

/// The bits of an amount that count positions within a word.
constexpr std::uint32_t kDistanceBits = 6;

std::uint32_t bits_to_count(std::uint64_t size) { return size <= 1 ? 0 : std::bit_width(size - 1); }

Bits shifted_by_constant(CellKind kind, const Bits& a, const Bits& amount) {
  const std::uint32_t width = a.width();
  if (!amount.to_logic().is_known()) return Bits::unknown(width);
  const auto distance =
      static_cast<std::uint32_t>(std::min<std::int64_t>(amount.to_integer(false).value_or(width), width));
  if (kind == CellKind::ShiftLeft) return joined(Bits::zeros(distance), a.slice(0, width - distance));
  return a.resized(width + distance, kind == CellKind::ShiftRightSigned).slice(distance, width);
}

}  // namespace

Bits Operators::narrow_index(const Bits& index) const {
  constexpr std::uint32_t kKept = ir::kWordBits - 2;
  const std::uint32_t width = std::max(index.significant_width(), 1U);
  if (width <= ir::kWordBits) return index.resized(width);
  const Bits rest = index.slice(kKept, width - kKept);
  return joined(joined(index.slice(0, kKept), reduce(CellKind::ReduceOr, rest)), poison(rest));
}

Bits Operators::unsigned_index(const Bits& index, bool is_signed, std::uint64_t bias,
                               std::uint64_t size) const {
  if (!is_signed && bias == 0) return narrow_index(index);
  const std::uint32_t width =
      std::max<std::uint32_t>(index.width() + (is_signed ? 0 : 1), std::bit_width(size) + 1);
  const Bits wide = index.resized(width, is_signed);
  return narrow_index(bias == 0 ? wide : arithmetic(CellKind::Add, wide, Bits::number(bias, width)));
}

Bits Operators::in_range(const Bits& index, std::uint64_t size) const {
  if (index.width() < ir::kWordBits && size >> index.width() != 0) return is_known(index);
  return less(index, Bits::number(size, index.width()), false);
}

Bits Operators::shift(CellKind kind, const Bits& a, const Bits& amount) const {
  if (amount.is_constant()) return shifted_by_constant(kind, a, amount);
  const Bits distance = narrow_index(amount);
  const std::uint32_t width = a.width();
  if (width <= ir::kWordBits) return cells_.cell(kind, width, {a, distance});

  const Bits fill = kind == CellKind::ShiftRightSigned ? a.top_bit() : Bits::zeros(1);
  const Bits shifted =
      kind == CellKind::ShiftLeft ? wide_shift_left(a, distance) : wide_shift_right(a, distance, fill, width);
  const Bits beyond = select(is_known(distance), Bits::unknown(1), fill);
  return select(in_range(distance, width), beyond.repeated(width), shifted);
}

Bits Operators::extract(const Bits& a, const Bits& offset, std::uint32_t width) const {
  if (a.width() <= ir::kWordBits) {
    const std::uint32_t inside = std::min(width, a.width());
    return joined(cells_.cell(CellKind::Extract, inside, {a, offset}), Bits::unknown(width - inside));
  }
  return select(in_range(offset, a.width()), Bits::unknown(width),
                wide_shift_right(a, offset, Bits::unknown(1), width));
}

/// The word of `{high, low}` that starts `distance` bits up, for a distance from 0 to 64 in seven bits.
Bits Operators::funnel(const Bits& low, const Bits& high, const Bits& distance) const {
  const Bits rest = arithmetic(CellKind::Subtract, Bits::number(ir::kWordBits, distance.width()), distance);
  if (high.is_zero()) return low.is_zero() ? low : shift(CellKind::ShiftRight, low, distance);
  if (low.is_zero()) return shift(CellKind::ShiftLeft, high, rest);
  return blend(shift(CellKind::ShiftRight, Bits::ones(ir::kWordBits), distance),
               shift(CellKind::ShiftLeft, high, rest), shift(CellKind::ShiftRight, low, distance));
}

/// Right only for an amount that is known and less than the width.
Bits Operators::wide_shift_left(const Bits& a, const Bits& amount) const {
  const std::uint32_t count = ir::word_count(a.width());
  const std::vector<Bits> source = a.resized(count * ir::kWordBits).split();
  const Bits zero = Bits::zeros(ir::kWordBits);
  const Bits distance = arithmetic(CellKind::Subtract, Bits::number(ir::kWordBits, kDistanceBits + 1),
                                   amount.resized(kDistanceBits).resized(kDistanceBits + 1));
  std::vector<Bits> words;
  for (std::uint32_t i = 0; i < count; ++i)
    words.push_back(funnel(i == 0 ? zero : source[i - 1], source[i], distance));

  const Bits steps = amount.resized(kDistanceBits + bits_to_count(count));
  for (std::uint32_t stage = 0; stage < bits_to_count(count); ++stage) {
    const std::uint32_t step = 1U << stage;
    for (std::uint32_t i = count; i-- > 0;) {
      words[i] = select(steps.bit(kDistanceBits + stage), words[i], i >= step ? words[i - step] : zero);
    }
  }
  Bits result;
  for (const Bits& word : words) result.append(word);
  return result.resized(a.width());
}

/// The low `width` bits, with copies of `fill` coming in. Right only for an amount that is known and less
/// than the width of `a`.
Bits Operators::wide_shift_right(const Bits& a, const Bits& amount, const Bits& fill,
                                 std::uint32_t width) const {
  const std::uint32_t stages = bits_to_count(ir::word_count(a.width()));
  const std::uint32_t count = ir::word_count(width);
  const std::uint32_t padded = ((1U << stages) + count) * ir::kWordBits;
  std::vector<Bits> words = joined(a, fill.repeated(padded - a.width())).split();

  const Bits steps = amount.resized(kDistanceBits + stages);
  for (std::uint32_t stage = stages; stage-- > 0;) {
    const std::uint32_t step = 1U << stage;
    for (std::uint32_t i = 0; i < step + count; ++i) {
      words[i] = select(steps.bit(kDistanceBits + stage), words[i], words[i + step]);
    }
  }
  const Bits distance = amount.resized(kDistanceBits).resized(kDistanceBits + 1);
  if (width == 1) return shift(CellKind::ShiftRight, words[0], distance).resized(1);
  Bits result;
  for (std::uint32_t i = 0; i < count; ++i) result.append(funnel(words[i], words[i + 1], distance));
  return result.resized(width);
}

Bits Operators::pick(const Bits& index, std::span<const Bits> entries, const Bits& otherwise) const {
  const bool is_table = entries.size() > 2 && otherwise.width() <= ir::kWordBits / 2 &&
                        std::ranges::all_of(entries, &Bits::is_constant);
  const Bits entry =
      is_table ? constant_table(index, entries) : select_tree(index, {entries.begin(), entries.end()});
  return select(in_range(index, entries.size()), otherwise, entry);
}

/// Right only for an index that is known and in range.
Bits Operators::select_tree(const Bits& index, std::vector<Bits> entries) const {
  const Bits path = index.resized(bits_to_count(entries.size()));
  for (std::uint32_t level = 0; entries.size() > 1; ++level) {
    std::vector<Bits> chosen;
    for (std::size_t i = 0; i < entries.size(); i += 2) {
      chosen.push_back(i + 1 < entries.size() ? select(path.bit(level), entries[i], entries[i + 1])
                                              : entries[i]);
    }
    entries = std::move(chosen);
  }
  return entries[0];
}

/// Packs the entries into words, so that a ROM costs a cell for each word and not two for each entry.
Bits Operators::constant_table(const Bits& index, std::span<const Bits> entries) const {
  const std::uint32_t width = entries[0].width();
  const std::uint32_t stride = std::bit_ceil(width);
  const std::uint32_t low_bits = bits_to_count(ir::kWordBits / stride);
  Bits packed;
  for (const Bits& entry : entries) packed.append(entry.resized(stride));
  const std::uint32_t count = ir::word_count(packed.width());

  const Bits path = index.resized(low_bits + bits_to_count(count));
  const Bits word =
      select_tree(path.slice(low_bits, bits_to_count(count)), packed.resized(count * ir::kWordBits).split());
  const Bits offset = joined(Bits::zeros(bits_to_count(stride)), path.resized(low_bits));
  return extract(word, narrow_index(offset), width);
}

}  // namespace vsim::frontend::synthesis
