#include <array>

#include "codegen/kernel/kernel.h"
#include "ir/evaluate.h"
#include "ir/strength.h"
#include "ir/word_operations.h"

namespace vsim::codegen {
namespace {

using ir::Word;
namespace word = ir::word;

Word look_up(const Primitive& primitive, Word inputs, unsigned count) {
  std::array<ir::Bit, ir::kWordBits> bits;
  std::size_t entry = 0;
  for (unsigned pin = count; pin-- > 0;) {
    bits[pin] = inputs.bit(pin);
    entry = entry << 2 | static_cast<std::size_t>(bits[pin]);
  }
  if (!primitive.table.empty()) return Word::of(primitive.table[entry]);
  return Word::of(ir::evaluate(primitive.udp, std::span(bits).first(count)));
}

Word read_memory(const MemoryCopy& memory, Word address, const KernelFrame& frame) {
  if (address.unknown != 0 || address.value >= memory.shape.size) return Word::all_x(memory.shape.width);
  if (!memory.in_arena()) return frame.images[memory.place].read(address.value);
  return load<Word>(frame.arena, memory.place + address.value * sizeof(Word));
}

Word insert(Word low, Word high, unsigned offset) {
  return {low.value | high.value << offset, low.unknown | high.unknown << offset};
}

}  // namespace

void interpret(Kernel kernel, const KernelFrame& frame) {
  std::uint8_t* const arena = frame.arena;
  const Table* const tables = frame.tables;
  for (const Op& op : kernel) {
    const auto code = [&](unsigned pin) { return arena[op.inputs[pin]]; };
    if (op.kind == OpKind::Lut) {
      arena[op.output] = tables[op.attribute][code(0) + 2U * code(1) + 4U * code(2) + 8U * code(3)];
      continue;
    }
    const auto in = [&](unsigned pin) { return load<Word>(arena, op.inputs[pin]); };
    const auto bit_out = [&](Word value) { arena[op.output] = code_of(value); };
    const auto out = [&](Word value) { store(arena, op.output, value); };
    const unsigned width = op.width;
    using enum OpKind;
    switch (op.kind) {
      case Lut: break;
      case Primitive: bit_out(look_up(frame.data->primitives[op.attribute], in(0), op.input_width)); break;
      case BitOf: bit_out(word::slice(in(0), op.attribute, 1)); break;
      case ReduceAnd: bit_out(word::reduce_and(in(0), op.input_width)); break;
      case ReduceOr: bit_out(word::reduce_or(in(0))); break;
      case ReduceXor: bit_out(word::reduce_xor(in(0))); break;
      case Equal: bit_out(word::equal(in(0), in(1))); break;
      case CaseEqual: bit_out(word::of(in(0) == in(1))); break;
      case CasezEqual: bit_out(word::casez_equal(in(0), in(1))); break;
      case CasexEqual: bit_out(word::casex_equal(in(0), in(1))); break;
      case Less: bit_out(word::less(in(0), in(1))); break;
      case LessSigned: bit_out(word::less_signed(in(0), in(1), op.input_width)); break;
      case Copy: out(in(0)); break;
      case Slice: out(word::slice(in(0), op.attribute, width)); break;
      case Insert: out(insert(in(0), in(1), op.attribute)); break;
      case InsertBit: out(insert(in(0), word_of(code(1)), op.attribute)); break;
      case SignExtend: out(word::sign_extend(in(0), op.input_width, width)); break;
      case Not: out(word::bit_not(in(0), width)); break;
      case And: out(word::bit_and(in(0), in(1))); break;
      case Or: out(word::bit_or(in(0), in(1))); break;
      case Xor: out(word::bit_xor(in(0), in(1))); break;
      case Add: out(word::add(in(0), in(1), width)); break;
      case Subtract: out(word::subtract(in(0), in(1), width)); break;
      case Multiply: out(word::multiply(in(0), in(1), width)); break;
      case Divide: out(word::divide(in(0), in(1), width)); break;
      case DivideSigned: out(word::divide_signed(in(0), in(1), width)); break;
      case Modulo: out(word::modulo(in(0), in(1), width)); break;
      case ModuloSigned: out(word::modulo_signed(in(0), in(1), width)); break;
      case ShiftLeft: out(word::shift_left(in(0), in(1), width)); break;
      case ShiftRight: out(word::shift_right(in(0), in(1), width)); break;
      case ShiftRightSigned: out(word::shift_right_signed(in(0), in(1), width)); break;
      case Extract: out(word::extract(in(0), op.input_width, in(1), width)); break;
      case Mux: out(word::mux(word_of(code(0)), in(1), in(2))); break;
      case Select: out(in(code(0) == 1 ? 2 : 1)); break;
      case Bufif: out(word::bufif(word_of(code(0)), in(1), width)); break;
      case Latch: out(load<Word>(arena, code(0) == 1 ? op.inputs[1] : op.output)); break;
      case Blend: out(word::blend(in(1), in(2), word::ones(in(0)))); break;
      case Strength:
        out(ir::evaluate_strength(op.attribute,
                                  std::span<const Word>(std::array{in(0), in(1)}).first(op.input_count)));
        break;
      case ResolveTri: out(word::resolve_tri(in(0), in(1))); break;
      case ResolveAnd: out(word::resolve_and(in(0), in(1))); break;
      case ResolveOr: out(word::resolve_or(in(0), in(1))); break;
      case MemoryRead: out(read_memory(frame.data->memories[op.attribute], in(0), frame)); break;
    }
  }
}

void interpret_one(const Op* op, const KernelFrame* frame) { interpret({op, 1}, *frame); }

}  // namespace vsim::codegen
