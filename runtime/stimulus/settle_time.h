#pragma once

#include "ir/design.h"

namespace vsim::runtime::stimulus {

/// A round number of ticks, longer than the design can take to answer a change of its inputs or clock and
/// than the limits of its timing checks.
ir::Tick settle_time(const ir::Design& design);

}  // namespace vsim::runtime::stimulus
