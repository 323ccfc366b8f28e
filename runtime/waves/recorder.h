// From committed trace records to waveform files.
#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "runtime/behaviour/trace_record.h"
#include "runtime/waves/vcd_writer.h"

namespace vsim::runtime::waves {

/// Files that show the whole design for the whole run. An empty name asks for none.
struct WaveFiles {
  std::string vcd;
  std::string fst;
  std::string saif;

  bool any() const { return !vcd.empty() || !fst.empty() || !saif.empty(); }
};

/// Writes those files, and the one that the design's `$dump` tasks ask for.
class Recorder final : private behaviour::TraceListener {
 public:
  /// `saved` is empty, or from `save` to go on from there. `design` must outlive the recorder.
  /// `log` is told when the design opens its dump file.
  Recorder(const ir::Design& design, WaveFiles files, bool will_save, std::string_view saved, std::FILE* log);

  /// Records come in order of time.
  void record_behaviour(ir::Tick tick, Bytes record);
  void record_nets(ir::Tick tick, Bytes record);

  /// Needs `will_save`.
  std::string save();
  void close(ir::Tick end);

 private:
  /// All that a checkpoint holds of the recorder.
  struct State {
    ir::Tick tick = 0;
    /// Unlike `tick`, it does not depend on values that LPs repeat after a rollback or a restore.
    ir::Tick last_change = 0;
    std::vector<ir::Word> nets;  ///< The latest of each traced net. Empty until tracing starts.
    std::vector<std::vector<ir::Word>> variables;
    std::string dump_file = "dump.vcd";
    std::vector<Request> dump_requests;
    std::uint64_t dump_limit = 0;  ///< 0 is none.
    bool dump_is_off = false;
    WaveFiles files;
    std::vector<WriterState> writers;  ///< Track by track; only while saving and restoring.
  };

  /// A selection with the writers that show it.
  struct Track {
    std::unique_ptr<Sampler> sampler;
    std::vector<std::unique_ptr<WaveWriter>> writers;
  };

  void command(const behaviour::DumpCommand& command) override;
  void net(ir::NetId net, ir::Word value) override;
  void variable(std::uint32_t variable, std::span<const ir::Word> value) override;

  void begin_tick(ir::Tick tick);
  void end_tick();
  /// Brings `State::nets` up to date: once there is a track, only its sampler follows them.
  void collect_nets();
  Track& open_track(std::span<const Request> requests);
  void open_files();
  void open_dump();
  WriterState saved_state_of_next_writer();
  void apply(behaviour::DumpCommand::Kind task);

  const ir::Design& design_;
  std::FILE* log_;
  bool resumable_;
  State state_;
  bool tick_is_open_ = false;
  std::vector<Track> tracks_;
  bool dump_started_ = false;
  VcdWriter* dump_ = nullptr;                             ///< In the last track.
  std::vector<behaviour::DumpCommand::Kind> dump_tasks_;  ///< Of this tick.
};

}  // namespace vsim::runtime::waves
