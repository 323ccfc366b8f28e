#include <cstdio>
#include <exception>

#include "tools/vsim-tw/job.h"

int main(int count, char** arguments) {
  try {
    vsim::tool::Signals signals;
    const vsim::runtime::World world;
    return vsim::tool::run_job({arguments + 1, arguments + count}, world, signals);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "vsim-tw: %s\n", error.what());
    return 3;
  }
}
