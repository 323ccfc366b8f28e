// Carries out system calls. Printing and ending the run are in system_tasks.cpp, files in file_tasks.cpp,
// and random numbers in random_tasks.cpp.
#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "runtime/behaviour/behaviour_lp.h"
#include "runtime/behaviour/file_table.h"
#include "runtime/behaviour/formatter.h"
#include "runtime/behaviour/memory_files.h"
#include "runtime/behaviour/state.h"
#include "runtime/behaviour/tracer.h"

namespace vsim::runtime::behaviour {

/// How far the design has brought the run to its end.
enum class Ending : std::uint8_t {
  None,
  AfterTick,  ///< `$finish`. As in Icarus the tick goes on, but each thread only up to its next system call.
  AtOnce,     ///< `$stop`.
  FinalBlocks,
};

class SystemTasks {
 public:
  SystemTasks(const ir::Design& design, const Options& options, State& state, FileTable& files,
              Tracer& tracer);

  /// Returns whether the calling thread goes on.
  bool call(const codegen::process::SystemSite& site);

  bool lets_threads_go_on() const { return ending_ == Ending::None || ending_ == Ending::FinalBlocks; }
  Ending ending() const { return ending_; }
  void begin_final_blocks() { ending_ = Ending::FinalBlocks; }
  bool has_failed() const { return has_failed_; }

  static void transfer(auto& self, auto& archive) {
    archive(self.ending_, self.has_failed_, self.file_error_, self.time_format_, self.seed_,
            self.unsigned_seed_, self.dump_tick_);
  }

 private:
  void dispatch(const Call& call);
  Formatter formatter(const Call& call, std::size_t first);
  void print(const Call& call);
  void format_into(const Call& call);
  void report_severity(const Call& call, std::string_view label);
  void report_violation(const Call& call);
  void set_time_format(const Call& call);
  void print_timescale(const Call& call);
  void give_time(const Call& call) const;
  void run_command(const Call& call);
  void dump(const Call& call);

  void file_task(const Call& call);
  std::int64_t stream_function(const Call& call, std::FILE* stream);
  std::uint32_t open_file(const Call& call);
  /// The descriptor in the first argument, or after a warning 0, which names no file.
  std::uint32_t descriptor(const Call& call);
  void reject_descriptor(const Call& call, std::uint32_t number);
  std::int64_t describe_error(const Call& call) const;

  std::int64_t draw(const Call& call);
  std::int32_t draw_from_distribution(const Call& call, std::int32_t& seed) const;

  const ir::Design& design_;
  const Options& options_;
  State& state_;
  FileTable& files_;
  Tracer& tracer_;
  Reporter reporter_{design_, files_};
  MemoryFiles memory_files_{design_.behaviour, state_.variables, reporter_};
  std::string text_;                  ///< What is being printed; kept for its capacity.
  int file_error_ = 0;                ///< The `errno` of the latest file operation.
  std::set<std::string> violations_;  ///< The reports of `unique` and `priority` so far; each is given once.

  Ending ending_ = Ending::None;
  bool has_failed_ = false;
  TimeFormat time_format_;
  std::int32_t seed_ = 0;
  std::int32_t unsigned_seed_ = 0;
  std::optional<ir::Tick> dump_tick_;  ///< Of the first `$dumpvars`.
};

}  // namespace vsim::runtime::behaviour
