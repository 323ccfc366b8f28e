// Finds the variables that changed in a tick, for waveforms. Most writes go straight into their slots and
// tell no one, so the tracer looks through all that the processes which ran can write.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/behaviour/net_links.h"
#include "runtime/behaviour/state.h"
#include "runtime/behaviour/trace_record.h"

namespace vsim::runtime::behaviour {

class Tracer {
 public:
  Tracer(const ir::Design& design, State& state, NetLinks& links)
      : design_(design), state_(state), links_(links) {}

  /// Does nothing the second time.
  void start();
  bool is_on() const { return is_on_; }
  void command(const DumpCommand& command) { writer_.command(command); }

  // These two need `is_on`.
  void note_run(std::uint32_t start) {
    if (!std::exchange(starts_[start].has_run, true)) ran_.push_back(start);
  }
  void note_change(std::uint32_t variable) {
    if (!std::exchange(watches_[variable].is_noted, true)) noted_.push_back(variable);
  }

  bool has_news() const { return !writer_.record.empty() || !ran_.empty() || !noted_.empty(); }
  void emit(Step& step);

  static void transfer(auto& self, auto& archive) { self.transfer_with(archive); }

 private:
  struct Watch {
    bool is_named = false;  ///< Waveforms follow the variable itself.
    bool is_noted = false;
    std::vector<ir::Word> traced;
  };
  struct Writer {
    bool has_run = false;
    std::vector<std::uint32_t> variables;
  };

  std::vector<std::uint32_t> named_writes(const codegen::process::Start& start) const;
  void trace_variable(std::uint32_t variable);
  void transfer_with(Saver& saver) const;
  void transfer_with(Loader& loader);

  const ir::Design& design_;
  State& state_;
  NetLinks& links_;
  bool is_on_ = false;
  TraceWriter writer_;
  std::vector<Watch> watches_;
  std::vector<Writer> starts_;
  std::vector<std::uint32_t> ran_;
  std::vector<std::uint32_t> noted_;
};

}  // namespace vsim::runtime::behaviour
