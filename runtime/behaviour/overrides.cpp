#include "runtime/behaviour/overrides.h"

#include "ir/word_operations.h"

namespace vsim::runtime::behaviour {

void Override::Hold::claim(std::uint64_t mask, std::uint32_t statement) {
  bits |= mask;
  for (unsigned bit = 0; bit < ir::kWordBits; ++bit) {
    if ((mask >> bit & 1) != 0) statements[bit] = statement;
  }
}

std::uint64_t Override::Hold::bits_of(std::uint32_t statement) const {
  std::uint64_t mask = 0;
  for (unsigned bit = 0; bit < ir::kWordBits; ++bit)
    mask |= std::uint64_t{statements[bit] == statement} << bit;
  return mask & bits;
}

Update Override::filter(Update update) {
  update.mask &= ~assigned_.bits;
  return write_beneath(update);
}

Update Override::write_beneath(Update update) {
  beneath_ = ir::word::blend(beneath_, update.value, update.mask);
  update.mask &= ~forced_.bits;
  return update;
}

Update Override::apply(Update update, codegen::process::WriteMode mode, std::uint32_t statement) {
  using enum codegen::process::WriteMode;
  switch (mode) {
    case Force: forced_.claim(update.mask, statement); return update;
    case FollowForce: update.mask &= forced_.bits_of(statement); return update;
    case Assign: assigned_.claim(update.mask, statement); return write_beneath(update);
    case FollowAssign: update.mask &= assigned_.bits_of(statement); return write_beneath(update);
    case Release:
      forced_.bits &= ~update.mask;
      update.value = beneath_;
      if (!is_image_) update.mask &= assigned_.bits;
      return update;
    default:
      assigned_.bits &= ~update.mask;
      update.mask = 0;
      return update;
  }
}

}  // namespace vsim::runtime::behaviour
