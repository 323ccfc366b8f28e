// Assignments of every kind. The common targets have instructions of their own; the rest become `Op::Write`.
#include <limits>

#include "codegen/process/compiler.h"

namespace vsim::codegen::process {

void Compiler::assign(ir::ExpressionId target, ir::ExpressionId source) {
  if (code_[target].kind == ir::ExpressionKind::Signal)
    return assign_variable(code_[target].signal(), source);
  evaluate_and_write(target, source, {});
}

void Compiler::assign_variable(ir::SignalId variable, ir::ExpressionId source) {
  if (analysis_.is_watched(variable)) return write_variable(variable, value(source));
  value_into(source, layout(variable).slot);
}

void Compiler::nonblocking(const ir::Statement& node) {
  const Expressions operands = code_.operands(node);
  if (operands.size() == 2) return evaluate_and_write(operands[0], operands[1], {WriteMode::Nonblocking});
  if (node.variant == 1) {
    const Slot source = stable_value(operands[1]);
    return write(operands[0], source, 0, {WriteMode::Delayed, stable_value(operands[2])});
  }
  evaluate_and_write(operands[0], operands[1], {WriteMode::Delayed, stable_value(operands[2])});
}

/// `force` and procedural `assign`: a background thread keeps the target up to date.
void Compiler::override_continuously(const ir::Statement& node, WriteMode claim, WriteMode keep) {
  const ir::ExpressionId target = code_.operands(node)[0];
  const ir::ExpressionId source = code_.operands(node)[1];
  const std::uint32_t owner = ++overrides_;
  evaluate_and_write(target, source, {claim, owner});
  if (signals_in(code_, source).empty()) return;
  in_own_thread({.op = Op::Launch, .a = program_.channels++},
                [&] { follow(source, [&] { evaluate_and_write(target, source, {keep, owner}); }); });
}

void Compiler::evaluate_and_write(ir::ExpressionId target, ir::ExpressionId source, Writing writing) {
  // A write in several steps could change its own source half way.
  const bool is_one_step = code_[target].kind != ir::ExpressionKind::Concat &&
                           width_of(target) <= ir::kWordBits && !analysis_.has_effects(target);
  write(target, is_one_step ? value(source) : stable_value(source), 0, writing);
}

void Compiler::write_result(ir::ExpressionId target, Slot source) {
  const std::vector<ir::SignalId> signals = signals_in(code_, target);
  if (code_[target].kind != ir::ExpressionKind::Concat && behaviour_[signals.front()].is_two_state) {
    for (std::uint32_t word = 0; word < ir::word_count(width_of(target)); ++word) {
      out_.emit({.op = Op::TwoState, .out = source + word, .a = source + word});
    }
  }
  write(target, source, 0, {});
}

void Compiler::write(ir::ExpressionId target, Slot source, std::uint32_t source_offset, Writing writing) {
  const std::uint32_t width = width_of(target);
  if (code_[target].kind == ir::ExpressionKind::Concat) {
    const Expressions parts = code_.operands(target);
    for (auto part = parts.rbegin(); part != parts.rend(); source_offset += width_of(*part++)) {
      const std::size_t mark = out_.mark();
      if (source != kNoSlot && width_of(*part) <= ir::kWordBits) {
        write(*part, slice(source, source_offset, width_of(*part)), 0, writing);
      } else {
        write(*part, source, source_offset, writing);
      }
      out_.release(mark);
    }
    return;
  }
  const bool is_plain = writing.mode == WriteMode::Blocking || writing.mode == WriteMode::Nonblocking;
  if (const std::optional<FixedBits> bits = is_plain ? fixed_bits(target) : std::nullopt) {
    return write_fixed(*bits, source, width, writing.mode);
  }
  WriteSite site{
      .mode = writing.mode, .detail = writing.detail, .source = source, .source_offset = source_offset};
  locate(target, site);
  if (!is_plain || !write_in_one_instruction(site, width)) emit_write(std::move(site));
}

void Compiler::write_variable(ir::SignalId variable, Slot source) {
  const Layout& place = layout(variable);
  if (!analysis_.is_watched(variable)) return out_.move(place.slot, source, place.width);
  if (place.words == 1) return write_fixed({variable}, source, place.width, WriteMode::Blocking);
  emit_write({.variable = index(variable), .source = source});
}

void Compiler::write_fixed(const FixedBits& bits, Slot source, std::uint32_t width, WriteMode mode) {
  const Layout& place = layout(bits.variable);
  const auto word = static_cast<std::uint32_t>(bits.word);
  const auto count = static_cast<std::uint8_t>(width);
  if (mode == WriteMode::Blocking && !analysis_.is_watched(bits.variable) && place.slot != kNoSlot) {
    if (width == place.width) return out_.move(place.slot + word, source, width);
    out_.emit({.op = Op::Insert,
               .width = count,
               .out = place.slot + word,
               .a = source,
               .b = out_.constant(bits.offset),
               .c = ir::kWordBits});
    return;
  }
  out_.emit({.op = mode == WriteMode::Blocking ? Op::Store : Op::Defer,
             .width = count,
             .shift = static_cast<std::uint8_t>(bits.offset),
             .a = index(bits.variable),
             .b = source,
             .c = word});
}

/// For a blocking or nonblocking write. Emits nothing if it cannot be done so.
bool Compiler::write_in_one_instruction(const WriteSite& site, std::uint32_t width) {
  const Layout& place = program_.variables[site.variable];
  const bool is_element = site.element.slot != kNoSlot;
  if (width > ir::kWordBits || site.windows.size() != (is_element ? 0 : 1)) return false;
  const Index position = is_element ? site.element : site.windows[0].offset;
  Instruction write{.width = static_cast<std::uint8_t>(width), .shift = position.shift, .b = position.slot};
  if (site.mode == WriteMode::Blocking && !analysis_.is_watched(ir::SignalId{site.variable}) &&
      place.slot != kNoSlot) {
    write.op = is_element ? Op::SetElement : Op::Insert;
    write.out = place.slot;
    write.a = site.source;
    write.c = is_element ? static_cast<std::uint32_t>(place.elements) : place.width;
  } else if (is_element) {
    write.op = site.mode == WriteMode::Blocking ? Op::StoreElement : Op::DeferElement;
    write.a = site.variable;
    write.c = site.source;
  } else {
    return false;
  }
  out_.emit(write);
  return true;
}

void Compiler::locate(ir::ExpressionId target, WriteSite& site) {
  const ir::Expression& node = code_[target];
  const Expressions operands = code_.operands(node);
  if (names_signal(node.kind)) {
    site.variable = node.attribute;
    if (node.kind == ir::ExpressionKind::ArrayWord) site.element = index_value(operands[0]);
    return;
  }
  locate(operands[0], site);
  const bool is_fixed = node.kind == ir::ExpressionKind::Slice;
  site.windows.push_back(
      {is_fixed ? Index{out_.constant(node.attribute)} : index_value(operands[1]), node.type.width});
}

void Compiler::emit_write(WriteSite site) {
  out_.emit({.op = Op::Write, .a = static_cast<std::uint32_t>(program_.writes.size())});
  program_.writes.push_back(std::move(site));
}

std::optional<Compiler::FixedBits> Compiler::fixed_bits(ir::ExpressionId id) const {
  const std::optional<FixedBits> bits = fixed_start(id);
  const bool fits = bits && bits->offset + width_of(id) <= ir::kWordBits &&
                    bits->word <= std::numeric_limits<std::uint32_t>::max();
  return fits ? bits : std::nullopt;
}

std::optional<Compiler::FixedBits> Compiler::fixed_start(ir::ExpressionId id) const {
  const ir::Expression& node = code_[id];
  if (node.kind == ir::ExpressionKind::Signal) return FixedBits{node.signal()};
  if (node.kind != ir::ExpressionKind::Slice && node.kind != ir::ExpressionKind::ArrayWord)
    return std::nullopt;
  const ir::ExpressionId operand = code_.operands(node)[0];
  if (node.kind == ir::ExpressionKind::Slice) {
    const std::optional<FixedBits> whole = fixed_start(operand);
    if (!whole) return std::nullopt;
    const std::uint32_t offset = whole->offset + node.attribute;
    return FixedBits{whole->variable, whole->word + offset / ir::kWordBits, offset % ir::kWordBits};
  }
  const ir::Logic* constant = code_.constant(operand);
  if (constant == nullptr) return std::nullopt;
  const auto element =
      static_cast<std::uint64_t>(constant->to_integer(code_[operand].type.is_signed).value_or(-1));
  if (element >= layout(node.signal()).elements) return std::nullopt;
  return FixedBits{node.signal(), element * layout(node.signal()).words};
}

}  // namespace vsim::codegen::process
