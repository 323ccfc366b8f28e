#pragma once

#include "frontend/synthesis/operators.h"

namespace vsim::frontend::synthesis {

/// Word-level operators as circuits of one-bit gates, shallow where that is cheap. They give x and z just
/// where the word-level cells do, which the circuits of a synthesis tool would not.
class GateCircuits {
 public:
  explicit GateCircuits(const Operators& operators) : operators_(operators) {}

  /// A tree of `And`, `Or` or `Xor` gates over all bits.
  Bits tree(ir::CellKind kind, const Bits& a) const;
  /// `kind` is from `Equal` to `CasexEqual`.
  Bits equal(ir::CellKind kind, const Bits& a, const Bits& b) const;
  Bits less(const Bits& a, const Bits& b, bool is_signed) const;
  /// `kind` is from `Add` to `ModuloSigned`.
  Bits arithmetic(ir::CellKind kind, const Bits& a, const Bits& b) const;
  /// `kind` is from `ShiftLeft` to `Extract`.
  Bits shift(ir::CellKind kind, const Bits& a, const Bits& amount, unsigned width) const;

 private:
  Bits each(ir::CellKind kind, const Bits& a, const Bits& b) const;
  Bits inverted(const Bits& a) const;
  Bits select(const Bits& condition, const Bits& when_false, const Bits& when_true) const;
  Bits poison(const Bits& a) const;
  Bits carries(const Bits& generate, const Bits& propagate) const;
  Bits sum(const Bits& a, const Bits& b, const Bits& carry) const;
  Bits negated_if(const Bits& condition, const Bits& a) const;
  Bits product(const Bits& a, const Bits& b) const;
  Bits division(ir::CellKind kind, const Bits& a, const Bits& b) const;

  const Operators& operators_;
};

}  // namespace vsim::frontend::synthesis
