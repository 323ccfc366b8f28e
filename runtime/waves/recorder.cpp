#include "runtime/waves/recorder.h"

#include <algorithm>

#include "ir/error.h"
#include "ir/store/archive.h"
#include "runtime/circuit/protocol.h"
#include "runtime/waves/fst_writer.h"
#include "runtime/waves/saif_writer.h"

namespace vsim::runtime::waves {

using behaviour::DumpCommand;

Recorder::Recorder(const ir::Design& design, WaveFiles files, bool will_save, std::string_view saved,
                   std::FILE* log)
    : design_(design), log_(log), resumable_(will_save || !saved.empty()) {
  if (saved.empty()) {
    state_.files = std::move(files);
  } else {
    state_ = ir::store::decode<State>(saved);
    if (files.any() && ir::store::encode(files) != ir::store::encode(state_.files)) {
      throw ir::InputError(
          "error: a restored run writes the waveform files of the run that it continues; "
          "give the same --vcd, --fst and --saif, or none");
    }
  }
  if (state_.files.any()) open_files();
  if (!state_.dump_requests.empty()) open_dump();
}

void Recorder::collect_nets() {
  if (tracks_.empty() || state_.nets.empty()) return;
  const Sampler& widest = *tracks_.front().sampler;
  for (const ir::NetId net : widest.traced_nets()) state_.nets[index(net)] = widest.net(net);
}

Recorder::Track& Recorder::open_track(std::span<const Request> requests) {
  collect_nets();
  auto sampler = std::make_unique<Sampler>(design_, select(design_.names, requests));
  if (!state_.nets.empty()) {
    for (const ir::NetId net : sampler->traced_nets()) sampler->set_net(net, state_.nets[index(net)]);
  }
  for (std::uint32_t variable = 0; variable < state_.variables.size(); ++variable) {
    if (!state_.variables[variable].empty()) sampler->set_variable(variable, state_.variables[variable]);
  }
  sampler->sample();
  return tracks_.emplace_back(Track{std::move(sampler)});
}

WriterState Recorder::saved_state_of_next_writer() {
  if (state_.writers.empty()) return {};
  WriterState next = std::move(state_.writers.front());
  state_.writers.erase(state_.writers.begin());
  return next;
}

void Recorder::open_files() {
  const Request everything;
  auto& [sampler, writers] = open_track({&everything, 1});
  const WaveFiles& files = state_.files;
  if (!files.vcd.empty()) {
    writers.push_back(
        std::make_unique<VcdWriter>(*sampler, design_.precision, files.vcd, saved_state_of_next_writer()));
  }
  if (!files.fst.empty()) {
    writers.push_back(
        make_fst_writer(*sampler, design_.precision, files.fst, resumable_, saved_state_of_next_writer()));
  }
  if (!files.saif.empty()) {
    writers.push_back(
        make_saif_writer(*sampler, design_.precision, files.saif, saved_state_of_next_writer()));
  }
}

void Recorder::open_dump() {
  dump_started_ = true;
  const std::string& path = state_.dump_file;
  // The command line's file holds all that this one would.
  if (path == state_.files.vcd || path == state_.files.fst) return;
  auto& [sampler, writers] = open_track(state_.dump_requests);
  const WriterState saved = saved_state_of_next_writer();
  std::unique_ptr<VcdWriter> writer =
      path.ends_with(".fst") ? make_fst_writer(*sampler, design_.precision, path, resumable_, saved)
                             : std::make_unique<VcdWriter>(*sampler, design_.precision, path, saved);
  std::fprintf(log_, "VCD info: dumpfile %s opened for output.\n", path.c_str());
  dump_ = writer.get();
  writers.push_back(std::move(writer));
  if (state_.dump_is_off) dump_tasks_.push_back(DumpCommand::Kind::Off);
}

void Recorder::command(const DumpCommand& command) {
  using enum DumpCommand::Kind;
  if (command.kind == File) {
    if (state_.dump_requests.empty()) state_.dump_file = command.file;
  } else if (command.kind == Vars) {
    if (dump_started_) return;
    Request& request = state_.dump_requests.emplace_back(Request{.levels = command.number});
    for (const std::uint32_t scope : command.scopes)
      request.scopes.push_back(design_.behaviour.scopes[scope].place);
    for (const std::uint32_t variable : command.variables) {
      const ir::SignalPlace place = design_.behaviour.variables[variable].place;
      if (place.signal != ir::kNone) request.signals.push_back(place);
    }
  } else if (command.kind == Limit) {
    state_.dump_limit = command.number;
  } else {
    if (command.kind == Off || command.kind == On) state_.dump_is_off = command.kind == Off;
    dump_tasks_.push_back(command.kind);
  }
}

void Recorder::apply(DumpCommand::Kind task) {
  using enum DumpCommand::Kind;
  if (task == Off) dump_->turn_off(state_.tick);
  if (task == On) dump_->turn_on(state_.tick);
  if (task == All) dump_->dump_all(state_.tick);
  if (task == Flush) dump_->flush();
}

void Recorder::net(ir::NetId net, ir::Word value) {
  if (tracks_.empty()) state_.nets[index(net)] = value;
  for (const Track& track : tracks_) track.sampler->set_net(net, value);
}

void Recorder::variable(std::uint32_t variable, std::span<const ir::Word> value) {
  state_.variables[variable].assign(value.begin(), value.end());
  for (const Track& track : tracks_) track.sampler->set_variable(variable, value);
}

void Recorder::begin_tick(ir::Tick tick) {
  if (tick != state_.tick) end_tick();
  state_.tick = tick;
  tick_is_open_ = true;
  if (!state_.nets.empty()) return;
  for (const ir::Cell& cell : design_.netlist.cells) state_.nets.push_back(ir::Word::all_x(cell.width));
  state_.variables.resize(design_.behaviour.variables.size());
}

void Recorder::end_tick() {
  if (!std::exchange(tick_is_open_, false)) return;
  if (!dump_started_ && !state_.dump_requests.empty()) open_dump();
  if (dump_ != nullptr && state_.dump_limit != 0) dump_->limit(state_.dump_limit);
  for (const Track& track : tracks_) {
    const std::span<const std::uint32_t> changed = track.sampler->sample();
    if (!changed.empty()) state_.last_change = state_.tick;
    for (const auto& writer : track.writers) writer->write(state_.tick, changed);
  }
  for (const DumpCommand::Kind task : std::exchange(dump_tasks_, {})) {
    if (dump_ != nullptr) apply(task);
  }
}

void Recorder::record_behaviour(ir::Tick tick, Bytes record) {
  begin_tick(tick);
  behaviour::read_trace(record, *this);
}

void Recorder::record_nets(ir::Tick tick, Bytes record) {
  begin_tick(tick);
  for (ByteReader reader(record); !reader.empty();) {
    const auto traced = reader.get<circuit::TracedNet>();
    net(traced.net, traced.word);
  }
}

std::string Recorder::save() {
  end_tick();
  collect_nets();
  for (const Track& track : tracks_) {
    for (const auto& writer : track.writers) state_.writers.push_back(writer->save());
  }
  std::string saved = ir::store::encode(state_);
  state_.writers.clear();
  return saved;
}

void Recorder::close(ir::Tick end) {
  end_tick();
  for (const Track& track : tracks_) {
    for (const auto& writer : track.writers) writer->close(std::max(end, state_.last_change));
  }
}

}  // namespace vsim::runtime::waves
