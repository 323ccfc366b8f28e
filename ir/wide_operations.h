// Verilog's operators on runs of words, least significant first, with zeros above the width.
// Operands and result have one width. The result may be an operand too, unless a comment says otherwise.
#pragma once

#include <cstdint>
#include <span>

#include "ir/word.h"

namespace vsim::ir::wide {

using Out = std::span<Word>;
using In = std::span<const Word>;

/// Up to 64 bits from `offset` up, all inside `in`.
Word read_bits(In in, std::uint64_t offset, unsigned count);
void write_bits(Out out, std::uint64_t offset, unsigned count, Word bits);
/// The two runs of bits must not overlap.
void copy_bits(Out out, std::uint64_t out_offset, In in, std::uint64_t in_offset, std::uint64_t count);
void fill_bits(Out out, std::uint64_t offset, std::uint64_t count, Bit bit);
void fill(Out out, std::uint32_t width, Bit bit);

void bit_not(Out out, In a, std::uint32_t width);
void bit_and(Out out, In a, In b);
void bit_or(Out out, In a, In b);
void bit_xor(Out out, In a, In b);
void two_state(Out out, In a);
void merge(Out out, In a, In b);

bool is_known(In a);
Bit reduce_and(In a, std::uint32_t width);
Bit reduce_or(In a);
Bit reduce_xor(In a);
Bit equal(In a, In b);
Bit wildcard_equal(In a, In b);
bool casez_equal(In a, In b);
bool casex_equal(In a, In b);
Bit less(In a, In b, std::uint32_t width, bool is_signed);

void negate(Out out, In a, std::uint32_t width);
void add(Out out, In a, In b, std::uint32_t width);
void subtract(Out out, In a, In b, std::uint32_t width);
/// `out` must be neither operand.
void multiply(Out out, In a, In b, std::uint32_t width);

/// `out` must not be `a`.
void shift_left(Out out, In a, In amount, std::uint32_t width);
void shift_right(Out out, In a, In amount, std::uint32_t width, bool sign_extend);

}  // namespace vsim::ir::wide
