#pragma once

#include <llvm/IR/IRBuilder.h>

#include <array>
#include <optional>

#include "codegen/kernel/op.h"

namespace vsim::codegen {

/// The two planes of an `ir::Word` as 64-bit LLVM values.
struct Planes {
  llvm::Value* value = nullptr;
  llvm::Value* unknown = nullptr;
};

/// Writes the operations of `ir/word_operations.h` as LLVM instructions without branches. An unknown plane
/// that is constant 0 folds away, so what can never be x costs what it would in two states.
class WordEmitter {
 public:
  explicit WordEmitter(llvm::IRBuilderBase& builder) : b_(builder) {}

  /// Empty for an op that is not plain arithmetic on its inputs.
  std::optional<Planes> emit(const Op& op, const std::array<Planes, kLutInputs>& in);

  llvm::Value* number(std::uint64_t value) { return b_.getInt64(value); }
  Planes constant(ir::Word word) { return {number(word.value), number(word.unknown)}; }
  Planes choose(llvm::Value* condition, Planes when_true, Planes when_false);
  llvm::Value* is_one(Planes bit) { return b_.CreateTrunc(ones(bit), b_.getInt1Ty()); }
  llvm::Value* any(llvm::Value* bits) { return b_.CreateICmpNE(bits, number(0)); }

 private:
  using Value = llvm::Value;

  Value* both(Value* a, Value* b) { return b_.CreateAnd(a, b); }
  Value* either(Value* a, Value* b) { return b_.CreateOr(a, b); }
  Value* differ(Value* a, Value* b) { return b_.CreateXor(a, b); }
  Value* without(Value* a, Value* b) { return both(a, b_.CreateNot(b)); }
  Value* masked(Value* bits, unsigned width) { return both(bits, number(ir::low_mask(width))); }
  Value* as_bit(Value* truth) { return b_.CreateZExt(truth, b_.getInt64Ty()); }
  Value* to_signed(Value* bits, unsigned width);
  Value* ones(Planes a) { return without(a.value, a.unknown); }
  Value* not_zeros(Planes a) { return either(a.value, a.unknown); }
  Value* floating(Planes a) { return without(a.unknown, a.value); }
  Value* mismatch(Planes a, Planes b) {
    return either(differ(a.value, b.value), differ(a.unknown, b.unknown));
  }

  template <class Function>
  static Planes each_plane(Planes a, Function function) {
    return {function(a.value), function(a.unknown)};
  }

  Planes truth(Value* holds) { return {as_bit(holds), number(0)}; }
  /// `result`, or all x if any of `unknown` is set.
  Planes unless_unknown(Value* unknown, Planes result, unsigned width);
  Planes arithmetic(Planes a, Planes b, Value* result, unsigned width);
  /// `otherwise` unless some of `decisive` is set, in which case `then`; x if undecided with unknowns.
  Planes decide(Value* decisive, bool then, Value* unknown);
  Planes blend(Planes a, Planes b, Value* mask);
  Planes shift(const Op& op, Planes a, Planes amount);
  Planes extract(const Op& op, Planes a, Planes offset);
  Planes mux(Planes condition, Planes when_false, Planes when_true);

  llvm::IRBuilderBase& b_;
};

}  // namespace vsim::codegen
