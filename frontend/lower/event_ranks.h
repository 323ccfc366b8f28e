// The order in which one change fires several event controls. The standard leaves it open. In Icarus 11 it
// follows from how the compiled netlist is written and linked, scope by scope in the order of their names.
#pragma once

#include <map>

#include "frontend/lower/cell_origins.h"

namespace vsim::frontend::lowering {

/// Where an event control is written.
struct EventSite {
  ir::ScopePlace scope;
  ir::Location location;
};

EventSite site_of(const ClockedBlock& block);

/// Equal event controls act as one, at the site of one of them, which the behaviour may lack: it has
/// become cells, or is in a task that nothing calls.
using AbsentEventSites = std::map<NetEvents, EventSite>;

AbsentEventSites find_absent_event_sites(const ir::Design& design, const CellOrigins& origins);

/// It must come after `share_variables`, which makes equal event controls look alike.
void rank_event_controls(ir::Design& design, const AbsentEventSites& absent);

}  // namespace vsim::frontend::lowering
