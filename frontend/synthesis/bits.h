// A value of any width as a list of where its bits come from. Slicing and joining these makes no cells.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ir/expression.h"
#include "ir/logic.h"
#include "ir/netlist.h"

namespace vsim::frontend::synthesis {

/// Adjacent bits of one source.
struct Piece {
  enum class Source : std::uint8_t { Constant, Net, Signal };

  Source source = Source::Constant;
  std::uint32_t width = 0;  ///< At most 64 in a constant.
  std::uint32_t id = 0;     ///< The net or signal.
  std::uint32_t offset = 0;
  std::uint64_t word = 0;  ///< Of an array.
  ir::Word constant;

  bool is_constant() const { return source == Source::Constant; }
  Piece slice(std::uint32_t from, std::uint32_t count) const;

  friend bool operator==(const Piece&, const Piece&) = default;
};

/// Pieces that could be one are one, so equal lists mean equal sources. The least significant comes first.
class Bits {
 public:
  Bits() = default;
  explicit Bits(const Piece& piece) { append(piece); }

  static Bits of(ir::Word word, std::uint32_t width);
  static Bits of(const ir::Logic& value);
  static Bits number(std::uint64_t value, std::uint32_t width);
  static Bits filled(ir::Bit bit, std::uint32_t width);
  static Bits zeros(std::uint32_t width) { return filled(ir::Bit::Zero, width); }
  static Bits ones(std::uint32_t width) { return filled(ir::Bit::One, width); }
  static Bits unknown(std::uint32_t width) { return filled(ir::Bit::X, width); }
  static Bits of_net(ir::NetId net, std::uint32_t width);
  static Bits of_signal(ir::SignalId signal, std::uint64_t word, std::uint32_t offset, std::uint32_t width);

  std::uint32_t width() const { return width_; }
  bool empty() const { return width_ == 0; }
  const std::vector<Piece>& pieces() const { return pieces_; }

  /// Adds more significant bits.
  Bits& append(const Piece& piece);
  Bits& append(const Bits& more);

  /// All inside the value.
  Bits slice(std::uint32_t offset, std::uint32_t count) const;
  Bits bit(std::uint32_t position) const { return slice(position, 1); }
  Bits top_bit() const { return bit(width_ - 1); }
  /// Cut, or padded with zeros or the top bit.
  Bits resized(std::uint32_t width, bool sign_extend = false) const;
  Bits repeated(std::uint32_t count) const;
  /// In parts of `size` bits; the last may be shorter.
  std::vector<Bits> split(std::uint32_t size = ir::kWordBits) const;

  bool is_constant() const;
  /// Every bit is this constant.
  bool is_all(ir::Bit bit) const;
  bool is_zero() const { return is_all(ir::Bit::Zero); }
  bool is_ones() const { return is_all(ir::Bit::One); }
  /// Of a constant.
  ir::Logic to_logic() const;
  /// The value, if it is a constant without unknown bits that fits.
  std::optional<std::int64_t> to_integer(bool is_signed) const;
  /// The width without the top bits that are constant 0.
  std::uint32_t significant_width() const;

  friend bool operator==(const Bits&, const Bits&) = default;

 private:
  std::uint32_t width_ = 0;
  std::vector<Piece> pieces_;
};

/// `low` below `high`.
inline Bits joined(Bits low, const Bits& high) { return std::move(low.append(high)); }

}  // namespace vsim::frontend::synthesis
