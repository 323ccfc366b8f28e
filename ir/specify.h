// A module's specify blocks, as written, so that SDF entries can be matched against them.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "ir/expression.h"
#include "ir/location.h"
#include "ir/timing.h"

namespace vsim::ir {

/// A path's source or a timing check's event.
struct SpecifyEvent {
  ExpressionId terminal = kNoExpression;  ///< A `Signal`, or a `Slice` of one.
  EdgeSet edges = kAnyEdge;
  ExpressionId condition = kNoExpression;  ///< One bit.
  std::string condition_text;              ///< In Verilog syntax, with every binary operation in parentheses.
};

/// A declaration with lists of terminals has become one path for each pair.
struct SpecifyPath {
  SpecifyEvent source;
  ExpressionId destination{};  ///< A `Signal`, or a `Slice` of one.
  bool is_full = false;        ///< `*>`: every bit to every bit. Otherwise bit to bit, or one bit to all.
  bool is_ifnone = false;
  TransitionDelays delays{};
  Location location;
};

struct SpecifyCheck {
  enum class Kind : std::uint8_t { Setup, Hold, SetupHold, Recovery, Removal, RecRem, Width, Period, Skew };

  Kind kind = Kind::Setup;
  SpecifyEvent reference;  ///< The second argument of `$setup`, and the first of all others.
  SpecifyEvent data;       ///< Empty for `Width` and `Period`.
  /// Ticks, in the order written: setup and hold, recovery and removal, or width and threshold.
  std::array<std::int64_t, 2> limits{};
  SignalId notifier = kNoSignal;
  ExpressionId timestamp_condition = kNoExpression;  ///< One bit.
  ExpressionId timecheck_condition = kNoExpression;  ///< One bit.
  /// Net targets that follow the terminals. Several checks may name one, which is to be driven once.
  /// With specify blocks off there are no checks, and these have become continuous assignments.
  ExpressionId delayed_reference = kNoExpression;
  ExpressionId delayed_data = kNoExpression;
  Location location;
};

}  // namespace vsim::ir
