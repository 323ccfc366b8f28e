#include "codegen/jit/word_emitter.h"

namespace vsim::codegen {

Planes WordEmitter::choose(Value* condition, Planes when_true, Planes when_false) {
  return {b_.CreateSelect(condition, when_true.value, when_false.value),
          b_.CreateSelect(condition, when_true.unknown, when_false.unknown)};
}

llvm::Value* WordEmitter::to_signed(Value* bits, unsigned width) {
  return b_.CreateAShr(b_.CreateShl(bits, ir::kWordBits - width), ir::kWordBits - width);
}

Planes WordEmitter::unless_unknown(Value* unknown, Planes result, unsigned width) {
  Value* spoilt = masked(b_.CreateSExt(any(unknown), b_.getInt64Ty()), width);
  return each_plane(result, [&](Value* plane) { return either(plane, spoilt); });
}

Planes WordEmitter::arithmetic(Planes a, Planes b, Value* result, unsigned width) {
  return unless_unknown(either(a.unknown, b.unknown), {masked(result, width), number(0)}, width);
}

Planes WordEmitter::decide(Value* decisive, bool then, Value* unknown) {
  Value* undecided = as_bit(b_.CreateICmpEQ(decisive, number(0)));
  Value* is_x = both(undecided, as_bit(any(unknown)));
  return {then ? either(differ(undecided, number(1)), is_x) : undecided, is_x};
}

Planes WordEmitter::blend(Planes a, Planes b, Value* mask) {
  return {either(without(a.value, mask), both(b.value, mask)),
          either(without(a.unknown, mask), both(b.unknown, mask))};
}

Planes WordEmitter::shift(const Op& op, Planes a, Planes amount) {
  Value* within = b_.CreateICmpULT(amount.value, number(op.width));
  Value* distance = b_.CreateSelect(within, amount.value, number(op.width - 1));
  const Planes shifted = each_plane(a, [&](Value* plane) {
    if (op.kind == OpKind::ShiftRightSigned)
      return masked(b_.CreateAShr(to_signed(plane, op.width), distance), op.width);
    Value* moved = op.kind == OpKind::ShiftLeft ? masked(b_.CreateShl(plane, distance), op.width)
                                                : b_.CreateLShr(plane, distance);
    return b_.CreateSelect(within, moved, number(0));
  });
  return unless_unknown(amount.unknown, shifted, op.width);
}

Planes WordEmitter::extract(const Op& op, Planes a, Planes offset) {
  Value* start = masked(offset.value, 6);
  Value* beyond = b_.CreateNot(b_.CreateLShr(number(ir::low_mask(op.input_width)), start));
  const Planes taken = each_plane(
      a, [&](Value* plane) { return masked(either(b_.CreateLShr(plane, start), beyond), op.width); });
  return unless_unknown(either(offset.unknown, b_.CreateLShr(offset.value, 6)), taken, op.width);
}

Planes WordEmitter::mux(Planes condition, Planes when_false, Planes when_true) {
  Value* merged = both(mismatch(when_false, when_true), b_.CreateNeg(condition.unknown));
  return each_plane(choose(b_.CreateTrunc(condition.value, b_.getInt1Ty()), when_true, when_false),
                    [&](Value* plane) { return either(plane, merged); });
}

std::optional<Planes> WordEmitter::emit(const Op& op, const std::array<Planes, kLutInputs>& in) {
  const Planes a = in[0];
  const Planes b = in[1];
  const unsigned width = op.width;
  const auto unknowns = [&] { return either(a.unknown, b.unknown); };
  const auto none = [&](Value* bits) { return truth(b_.CreateICmpEQ(bits, number(0))); };
  using enum OpKind;
  switch (op.kind) {
    case Copy: return a;
    case BitOf:
    case Slice:
      return each_plane(a, [&](Value* plane) { return masked(b_.CreateLShr(plane, op.attribute), width); });
    case Insert:
    case InsertBit:
      return Planes{either(a.value, b_.CreateShl(b.value, op.attribute)),
                    either(a.unknown, b_.CreateShl(b.unknown, op.attribute))};
    case SignExtend:
      return each_plane(a, [&](Value* plane) { return masked(to_signed(plane, op.input_width), width); });
    case ReduceAnd:
      return decide(differ(not_zeros(a), number(ir::low_mask(op.input_width))), false, a.unknown);
    case ReduceOr: return decide(ones(a), true, a.unknown);
    case ReduceXor: return arithmetic(a, a, b_.CreateUnaryIntrinsic(llvm::Intrinsic::ctpop, a.value), 1);
    case Equal: return decide(without(differ(a.value, b.value), unknowns()), false, unknowns());
    case CaseEqual: return none(mismatch(a, b));
    case CasezEqual: return none(without(mismatch(a, b), either(floating(a), floating(b))));
    case CasexEqual: return none(without(differ(a.value, b.value), unknowns()));
    case Less: return arithmetic(a, b, as_bit(b_.CreateICmpULT(a.value, b.value)), 1);
    case LessSigned:
      return arithmetic(
          a, b,
          as_bit(b_.CreateICmpSLT(to_signed(a.value, op.input_width), to_signed(b.value, op.input_width))),
          1);
    case Not: return Planes{either(differ(a.value, number(ir::low_mask(width))), a.unknown), a.unknown};
    case And: {
      Value* may_be_one = both(not_zeros(a), not_zeros(b));
      return Planes{may_be_one, both(may_be_one, unknowns())};
    }
    case Or: return Planes{either(not_zeros(a), not_zeros(b)), without(unknowns(), either(ones(a), ones(b)))};
    case Xor: return Planes{either(differ(a.value, b.value), unknowns()), unknowns()};
    case Add: return arithmetic(a, b, b_.CreateAdd(a.value, b.value), width);
    case Subtract: return arithmetic(a, b, b_.CreateSub(a.value, b.value), width);
    case Multiply: return arithmetic(a, b, b_.CreateMul(a.value, b.value), width);
    case ShiftLeft:
    case ShiftRight:
    case ShiftRightSigned: return shift(op, a, b);
    case Extract: return extract(op, a, b);
    case Mux: return mux(a, b, in[2]);
    case Select: return choose(is_one(a), in[2], b);
    case Blend: return blend(b, in[2], ones(a));
    case Bufif:
      return unless_unknown(
          a.unknown, choose(is_one(a), {not_zeros(b), b.unknown}, constant(ir::Word::all_z(width))), width);
    default: return std::nullopt;
  }
}

}  // namespace vsim::codegen
