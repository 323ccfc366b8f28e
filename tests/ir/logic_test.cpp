// `Logic` against a reference that works on strings of `01zx`, one bit at a time.
#include "ir/logic.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>

namespace vsim::ir {
namespace {

using BitText = std::string;  // The top bit first.

bool is_level(char bit) { return bit == '0' || bit == '1'; }
bool all_levels(const BitText& a) { return std::all_of(a.begin(), a.end(), is_level); }
char not_bit(char a) { return is_level(a) ? static_cast<char>(a ^ 1) : 'x'; }
char and_bits(char a, char b) { return a == '0' || b == '0' ? '0' : a == '1' && b == '1' ? '1' : 'x'; }
char or_bits(char a, char b) { return not_bit(and_bits(not_bit(a), not_bit(b))); }
char xor_bits(char a, char b) { return or_bits(and_bits(a, not_bit(b)), and_bits(not_bit(a), b)); }

BitText zip_bits(BitText a, const BitText& b, char (*operation)(char, char)) {
  std::transform(a.begin(), a.end(), b.begin(), a.begin(), operation);
  return a;
}

char fold_bits(const BitText& a, char start, char (*operation)(char, char)) {
  for (const char bit : a) start = operation(start, bit);
  return start;
}

BitText ripple_sum(BitText a, const BitText& b) {
  int carry = 0;
  for (std::size_t i = a.size(); i-- > 0; carry /= 2) {
    carry += (a[i] - '0') + (b[i] - '0');
    a[i] = static_cast<char>('0' + carry % 2);
  }
  return a;
}

BitText shifted_product(const BitText& a, const BitText& b) {
  BitText product(a.size(), '0');
  for (const char bit : b)
    product = bit == '1' ? ripple_sum(product.substr(1) + '0', a) : product.substr(1) + '0';
  return product;
}

Logic from_bits(const BitText& text) { return *Logic::parse(text, 2, 0); }
char letter(Bit bit) { return Logic::of_bit(bit).to_binary()[0]; }

/// Calls `check` on pairs of one width, with long runs of one digit so that carries cross words.
template <typename Check>
void for_random_pairs(std::string_view digits, Check check) {
  std::mt19937 random(7);
  const auto draw = [&](std::size_t width) {
    BitText text;
    while (text.size() < width)
      text.append(random() % 4 == 0 ? random() % 70 : 1, digits[random() % digits.size()]);
    return text.substr(0, width);
  };
  for (const std::size_t width : {1, 2, 31, 63, 64, 65, 128, 131, 200}) {
    for (int round = 0; round < 25; ++round) {
      const BitText a = draw(width);
      const BitText b = round % 8 == 0 ? a : draw(width);
      SCOPED_TRACE(a + " " + b);
      check(a, b, static_cast<std::uint32_t>(random() % (width + 2)));
    }
  }
}

TEST(Logic, BitwiseOperatorsFollowTheTruthTables) {
  for_random_pairs("0011xz", [](const BitText& a, const BitText& b, std::uint32_t) {
    const Logic x = from_bits(a);
    const Logic y = from_bits(b);
    EXPECT_EQ(logic::bit_and(x, y), from_bits(zip_bits(a, b, and_bits)));
    EXPECT_EQ(logic::bit_or(x, y), from_bits(zip_bits(a, b, or_bits)));
    EXPECT_EQ(logic::bit_xor(x, y), from_bits(zip_bits(a, b, xor_bits)));
    EXPECT_EQ(logic::bit_not(x), from_bits(zip_bits(a, BitText(a.size(), '1'), xor_bits)));
    EXPECT_EQ(letter(logic::reduce_and(x)), fold_bits(a, '1', and_bits));
    EXPECT_EQ(letter(x.truth()), fold_bits(a, '0', or_bits));
    EXPECT_EQ(letter(logic::reduce_xor(x)), fold_bits(a, '0', xor_bits));
    EXPECT_EQ(letter(logic::equal(x, y)), not_bit(fold_bits(zip_bits(a, b, xor_bits), '0', or_bits)));
    EXPECT_EQ(logic::add(x, y) == Logic::filled(x.width, Bit::X), !all_levels(a + b));
  });
}

TEST(Logic, ShiftsAndSlicesMoveEveryBit) {
  for_random_pairs("01xz", [](const BitText& a, const BitText& b, std::uint32_t n) {
    const Logic x = from_bits(a);
    const Logic amount = Logic::of(70, n);
    EXPECT_EQ(logic::shift_left(x, amount), from_bits((a + BitText(n, '0')).substr(n)));
    EXPECT_EQ(logic::shift_right(x, amount, true), from_bits((BitText(n, a[0]) + a).substr(0, a.size())));
    EXPECT_EQ(x.slice(n, x.width), from_bits((BitText(n, 'x') + a).substr(0, a.size())));
    EXPECT_EQ(x.slice(-std::int64_t{n}, x.width), from_bits((a + BitText(n, 'x')).substr(n)));
    EXPECT_EQ(logic::concat(std::vector{x, from_bits(b)}).to_binary(), a + b);
  });
}

TEST(Logic, ArithmeticMatchesLongHand) {
  for_random_pairs("01", [](const BitText& a, const BitText& b, std::uint32_t) {
    const Logic x = from_bits(a);
    const Logic y = from_bits(b);
    EXPECT_EQ(logic::add(x, y), from_bits(ripple_sum(a, b)));
    EXPECT_EQ(ripple_sum(logic::subtract(x, y).to_binary(), b), a);
    EXPECT_EQ(logic::multiply(x, y), from_bits(shifted_product(a, b)));
    EXPECT_EQ(logic::power(x, false, Logic::of(2, 3), false),
              from_bits(shifted_product(a, shifted_product(a, a))));
    EXPECT_EQ(logic::less(x, y, false) == Bit::One, a < b);
    EXPECT_EQ(logic::less(x, y, true) == Bit::One, a[0] == b[0] ? a < b : a[0] == '1');
    EXPECT_EQ(Logic::parse(x.to_decimal(false), 10, x.width), x);
    if (y.truth() == Bit::Zero) return;
    for (const bool is_signed : {false, true}) {
      const BitText whole = shifted_product(logic::divide(x, y, is_signed).to_binary(), b);
      EXPECT_EQ(ripple_sum(whole, logic::modulo(x, y, is_signed).to_binary()), a);
    }
    EXPECT_LT(logic::modulo(x, y, false).to_binary(), b);
  });
}

TEST(Logic, ConvertsRealsAndText) {
  EXPECT_EQ(Logic::rounded(8, -2.5).to_decimal(true), "-3");
  EXPECT_EQ(Logic::rounded(100, 0x1p80).to_decimal(false), "1208925819614629174706176");
  EXPECT_EQ(Logic::rounded(100, -0x1.8p80).to_real(true), -0x1.8p80);
  EXPECT_EQ(Logic::of_text("ab"), Logic::of(16, 0x6162));
  EXPECT_EQ(Logic::of(30, 0x6162).to_text(), "ab");
  EXPECT_EQ(Logic::parse("z_1", 16, 10)->to_binary(), "zzzzzz0001");
  EXPECT_EQ(Logic::parse("8", 8, 4), std::nullopt);
  EXPECT_EQ(Logic::filled(64, Bit::One).to_integer(false), std::nullopt);
  EXPECT_EQ(Logic::filled(90, Bit::One).to_integer(true), -1);
}

}  // namespace
}  // namespace vsim::ir
