#pragma once

#include <span>
#include <utility>

#include "frontend/lower/cell_builder.h"
#include "ir/behaviour.h"

namespace vsim::frontend::lowering {

/// The edges of a toggle.
inline constexpr ir::EdgeSet kFlip =
    ir::edge(ir::Bit::Zero, ir::Bit::One) | ir::edge(ir::Bit::One, ir::Bit::Zero);

/// Adds made-up variables and statements to the flat behaviour.
class BehaviourBuilder {
 public:
  BehaviourBuilder(ir::Behaviour& behaviour, CellBuilder& cells)
      : behaviour_(behaviour), code_(behaviour.code), cells_(cells) {}

  ir::SignalId add_bit(std::uint32_t instance);
  ir::SignalId add_variable_like(ir::SignalId model);
  /// A bit that follows a net.
  ir::SignalId add_image(ir::NetId net, std::uint32_t instance);
  /// A net that follows bits of a variable.
  ir::NetId add_output(ir::SignalId variable, std::uint32_t offset = 0, unsigned width = 1);
  /// A net that starts as 0, and the statement that flips it.
  std::pair<ir::NetId, ir::StatementId> add_toggle(std::uint32_t instance);
  ir::ScopeId add_scope(ir::ScopePlace place);

  ir::ExpressionId read(ir::SignalId variable);
  ir::ExpressionId change(ir::SignalId variable);
  ir::ExpressionId edge(ir::SignalId variable, ir::EdgeSet edges);
  ir::StatementId assign(ir::SignalId variable, ir::ExpressionId value);
  ir::StatementId wait(std::span<const ir::ExpressionId> events, ir::StatementId body,
                       ir::Location location = {});

 private:
  ir::SignalId add(ir::Variable variable);

  ir::Behaviour& behaviour_;
  ir::Code& code_;
  CellBuilder& cells_;
};

}  // namespace vsim::frontend::lowering
