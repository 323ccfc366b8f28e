#include "frontend/elaborate/data_type.h"

#include "frontend/elaborate/elaboration_limits.h"

namespace vsim::frontend::elaboration {

TypeTable::TypeTable() {
  for (const bool is_two_state : {false, true}) {
    for (const bool is_signed : {false, true}) add({.is_signed = is_signed, .is_two_state = is_two_state});
  }
  add({.kind = DataType::Kind::Real, .is_signed = true, .width = ir::kRealType.width});
  add({.kind = DataType::Kind::Event});
  add({.kind = DataType::Kind::String, .is_two_state = true, .width = std::uint64_t{8} * kMaxStringLength});
  const auto add_signed = [&](std::uint32_t width, bool is_two_state) {
    add({.kind = DataType::Kind::Packed,
         .is_signed = true,
         .is_two_state = is_two_state,
         .width = width,
         .bounds = {static_cast<std::int32_t>(width - 1), 0},
         .element = scalar(is_two_state)});
  };
  add_signed(8, true);
  add_signed(32, true);
  add_signed(32, false);
}

const DataType* TypeTable::packed(const DataType* element, ir::Bounds bounds, bool is_signed) {
  return array(DataType::Kind::Packed, element, bounds, is_signed);
}

const DataType* TypeTable::unpacked(const DataType* element, ir::Bounds bounds) {
  return array(DataType::Kind::Unpacked, element, bounds, false);
}

const DataType* TypeTable::dynamic(DataType::Kind kind, const DataType* element,
                                   std::uint32_t most_elements) {
  constexpr std::uint64_t kStateBits = 128;
  const DataType*& known = arrays_[{kind, element, 0, static_cast<std::int32_t>(most_elements), false}];
  if (known == nullptr)
    known = add({.kind = kind, .width = kStateBits, .element = element, .most_elements = most_elements});
  return known;
}

const DataType* TypeTable::vector(ir::Type type, bool is_two_state) {
  if (type.is_real) return real();
  return packed(scalar(is_two_state), {static_cast<std::int32_t>(type.width - 1), 0}, type.is_signed);
}

const DataType* TypeTable::array(DataType::Kind kind, const DataType* element, ir::Bounds bounds,
                                 bool is_signed) {
  const DataType*& known = arrays_[{kind, element, bounds.left, bounds.right, is_signed}];
  if (known == nullptr) {
    known = add({.kind = kind,
                 .is_signed = is_signed,
                 .is_two_state = element->is_two_state,
                 .width = element->width * bounds.size(),
                 .bounds = bounds,
                 .element = element});
  }
  return known;
}

ir::Logic default_value(ir::Type type, bool is_two_state) {
  return ir::Logic::filled(type.width, is_two_state || type.is_real ? ir::Bit::Zero : ir::Bit::X);
}

}  // namespace vsim::frontend::elaboration
