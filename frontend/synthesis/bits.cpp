#include "frontend/synthesis/bits.h"

#include <algorithm>
#include <bit>

#include "ir/word_operations.h"

namespace vsim::frontend::synthesis {
namespace {

ir::Word filled_word(ir::Bit bit, std::uint32_t width) {
  return ir::word::sign_extend(ir::Word::of(bit), 1, width);
}

bool continues(const Piece& low, const Piece& high) {
  return low.source == high.source && low.id == high.id && low.word == high.word &&
         low.offset + low.width == high.offset;
}

}  // namespace

Piece Piece::slice(std::uint32_t from, std::uint32_t count) const {
  Piece part = *this;
  part.width = count;
  if (is_constant()) {
    part.constant = ir::word::slice(constant, from, count);
  } else {
    part.offset += from;
  }
  return part;
}

Bits Bits::of(ir::Word word, std::uint32_t width) { return Bits({.width = width, .constant = word}); }

Bits Bits::of(const ir::Logic& value) {
  Bits bits;
  for (const ir::Word& word : value.words) {
    bits.append({.width = std::min(ir::kWordBits, value.width - bits.width()), .constant = word});
  }
  return bits;
}

Bits Bits::number(std::uint64_t value, std::uint32_t width) {
  return of({value & ir::low_mask(width), 0}, std::min(width, ir::kWordBits)).resized(width);
}

Bits Bits::filled(ir::Bit bit, std::uint32_t width) {
  Bits bits;
  while (bits.width() < width) {
    const std::uint32_t count = std::min(ir::kWordBits, width - bits.width());
    bits.append({.width = count, .constant = filled_word(bit, count)});
  }
  return bits;
}

Bits Bits::of_net(ir::NetId net, std::uint32_t width) {
  return Bits({.source = Piece::Source::Net, .width = width, .id = ir::index(net)});
}

Bits Bits::of_signal(ir::SignalId signal, std::uint64_t word, std::uint32_t offset, std::uint32_t width) {
  return Bits({.source = Piece::Source::Signal,
               .width = width,
               .id = ir::index(signal),
               .offset = offset,
               .word = word});
}

Bits& Bits::append(const Piece& piece) {
  if (piece.width == 0) return *this;
  width_ += piece.width;
  Piece* last = pieces_.empty() ? nullptr : &pieces_.back();
  if (last != nullptr && last->is_constant() && piece.is_constant() && last->width < ir::kWordBits) {
    const std::uint32_t taken = std::min(piece.width, ir::kWordBits - last->width);
    last->constant.value |= piece.constant.value << last->width;
    last->constant.unknown |= piece.constant.unknown << last->width;
    last->width += taken;
    if (taken < piece.width) pieces_.push_back(piece.slice(taken, piece.width - taken));
  } else if (last != nullptr && !piece.is_constant() && continues(*last, piece)) {
    last->width += piece.width;
  } else {
    pieces_.push_back(piece);
  }
  return *this;
}

Bits& Bits::append(const Bits& more) {
  for (const Piece& piece : more.pieces_) append(piece);
  return *this;
}

Bits Bits::slice(std::uint32_t offset, std::uint32_t count) const {
  Bits part;
  for (const Piece& piece : pieces_) {
    if (part.width() == count) break;
    if (offset >= piece.width) {
      offset -= piece.width;
      continue;
    }
    part.append(piece.slice(offset, std::min(piece.width - offset, count - part.width())));
    offset = 0;
  }
  return part;
}

Bits Bits::resized(std::uint32_t width, bool sign_extend) const {
  if (width <= width_) return slice(0, width);
  return joined(*this, sign_extend ? top_bit().repeated(width - width_) : zeros(width - width_));
}

Bits Bits::repeated(std::uint32_t count) const {
  Bits all;
  for (std::uint32_t copy = 0; copy < count; ++copy) all.append(*this);
  return all;
}

std::vector<Bits> Bits::split(std::uint32_t size) const {
  std::vector<Bits> parts;
  for (const Piece& piece : pieces_) {
    for (std::uint32_t done = 0; done < piece.width;) {
      if (parts.empty() || parts.back().width() == size) parts.emplace_back();
      const std::uint32_t count = std::min(piece.width - done, size - parts.back().width());
      parts.back().append(piece.slice(done, count));
      done += count;
    }
  }
  return parts;
}

bool Bits::is_constant() const {
  return std::ranges::all_of(pieces_, [](const Piece& piece) { return piece.is_constant(); });
}

bool Bits::is_all(ir::Bit bit) const {
  return !empty() && std::ranges::all_of(pieces_, [&](const Piece& piece) {
    return piece.is_constant() && piece.constant == filled_word(bit, piece.width);
  });
}

ir::Logic Bits::to_logic() const {
  ir::Logic value{.width = width_};
  for (const Piece& piece : pieces_) value.words.push_back(piece.constant);
  return value;
}

std::optional<std::int64_t> Bits::to_integer(bool is_signed) const {
  return is_constant() ? to_logic().to_integer(is_signed) : std::nullopt;
}

std::uint32_t Bits::significant_width() const {
  std::uint32_t below = width_;
  for (auto piece = pieces_.rbegin(); piece != pieces_.rend(); ++piece) {
    if (!piece->is_constant()) break;
    below -= piece->width;
    if (const std::uint64_t set = ir::word::not_zeros(piece->constant)) return below + std::bit_width(set);
  }
  return below;
}

}  // namespace vsim::frontend::synthesis
