// The operators that have no instruction of their own, and the long way round for those that do.
#pragma once

#include <cstdint>

#include "codegen/process/program.h"

namespace vsim::runtime::behaviour {

/// `out` is none of the operands.
void operate(const ir::Code& code, const codegen::process::Operation& operation, const ir::Word* slots,
             ir::Word* out);

/// `width` bits, at most 64, from `offset` up in a value of `total` bits. Those outside it are x.
ir::Word select_bits(const ir::Word* whole, std::uint32_t total, std::int64_t offset, unsigned width);
/// The reverse. Bits outside the value are dropped.
void insert_bits(ir::Word* whole, std::uint32_t total, std::int64_t offset, unsigned width, ir::Word bits);

/// The number as 64 signed bits, or x if it is unknown or does not fit.
ir::Word to_index(const ir::Word* number, std::uint32_t width, bool is_signed);

bool matches(const ir::Word* a, const ir::Word* b, std::uint32_t words, ir::CaseMatch match);

}  // namespace vsim::runtime::behaviour
