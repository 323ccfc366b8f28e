// The items of specify blocks, which stand among the other items of their module.
#pragma once

#include "frontend/syntax/ast_item.h"
#include "ir/word.h"

namespace vsim::frontend::ast {

/// `if (condition) (posedge a, b *> (q +: data)) = (delays)`. Polarity and data do not affect simulation and
/// are dropped, as are `pulsestyle_*` and `showcancelled` declarations.
struct Path : NodeOf<ItemKind::Path> {
  const Expression* condition;  ///< May be null.
  bool is_ifnone;
  bool is_full;  ///< `*>` rather than `=>`.
  Edge edge;
  Expressions sources;
  Expressions destinations;
  Expressions delays;  ///< 1, 2, 3, 6 or 12.
};

/// An argument of a timing check: an event, a limit, a notifier or a delayed net.
struct CheckArgument {
  ir::EdgeSet edges;            ///< kAnyEdge if none is written.
  const Expression* value;      ///< Null if left empty.
  const Expression* condition;  ///< After `&&&`; may be null.
};

enum class CheckKind : std::uint8_t {
  Setup,
  Hold,
  SetupHold,
  Recovery,
  Removal,
  RecRem,
  Skew,
  TimeSkew,
  FullSkew,
  Period,
  Width,
  NoChange,
};

struct TimingCheck : NodeOf<ItemKind::TimingCheck> {
  CheckKind check;
  Name name;                      ///< Such as `$setup`.
  List<CheckArgument> arguments;  ///< In the order written. Those that the check requires have values.
};

}  // namespace vsim::frontend::ast
