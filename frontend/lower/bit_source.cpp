#include "frontend/lower/bit_source.h"

#include <algorithm>

namespace vsim::frontend::lowering {

void append_run(BitRuns& runs, BitRun run) {
  if (!runs.empty() && runs.back().is_net == run.is_net &&
      runs.back().source.advanced(runs.back().width) == run.source) {
    runs.back().width += run.width;
  } else {
    runs.push_back(run);
  }
}

BitRuns slice_runs(const BitRuns& runs, std::uint32_t offset, std::uint32_t width) {
  BitRuns part;
  for (auto run = runs.begin(); width > 0; ++run) {
    if (offset >= run->width) {
      offset -= run->width;
      continue;
    }
    part.push_back({run->source.advanced(offset), std::min(width, run->width - offset), run->is_net});
    width -= part.back().width;
    offset = 0;
  }
  return part;
}

}  // namespace vsim::frontend::lowering
