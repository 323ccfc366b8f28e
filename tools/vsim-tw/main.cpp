#include <cstdio>
#include <exception>
#include <optional>

#include "tools/vsim-tw/job.h"

int main(int count, char** arguments) {
  constexpr int kCannotGoOn = 3;
  std::optional<vsim::tool::Signals> signals;
  std::optional<vsim::runtime::World> world;
  try {
    signals.emplace();
    return vsim::tool::run_job({arguments + 1, arguments + count}, world.emplace(), *signals);
  } catch (const std::exception& error) {
    const bool out_of_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    std::fprintf(stderr, "vsim-tw: %s\n", out_of_memory ? "error: out of memory" : error.what());
    // The job agrees on every other failure. Of this one the other ranks know nothing.
    if (world && world->size() > 1) world->abort(kCannotGoOn);
    return kCannotGoOn;
  }
}
