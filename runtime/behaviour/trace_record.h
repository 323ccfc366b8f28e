// What the behaviour LP emits for the waveform recorder. There is at most one record in a tick, at its end:
// first the tick's commands in order, then the values that changed. When tracing starts, all values count
// as changed, and the LP sends `Change::StartTrace` to every cell LP. A value may repeat the one before.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "ir/netlist.h"
#include "runtime/engine/bytes.h"

namespace vsim::runtime::behaviour {

/// A call of one of the `$dump` tasks.
struct DumpCommand {
  enum class Kind : std::uint8_t { File, Vars, Off, On, All, Flush, Limit };

  Kind kind = Kind::File;
  std::string file;          ///< Of `File`.
  std::uint64_t number = 0;  ///< The levels of `Vars`, 0 for all; the bytes of `Limit`.
  /// What `Vars` names, in `Behaviour::scopes` and `Behaviour::variables`. Neither means the whole design.
  std::vector<std::uint32_t> scopes;
  std::vector<std::uint32_t> variables;
};

class TraceListener {
 public:
  virtual void command(const DumpCommand& command) = 0;
  /// An `External` net that the behaviour drives.
  virtual void net(ir::NetId net, ir::Word value) = 0;
  /// A behaviour variable other than an array, least significant word first. A real is the bits of a double,
  /// and a named event is one bit that is 1.
  virtual void variable(std::uint32_t variable, std::span<const ir::Word> value) = 0;

 protected:
  ~TraceListener() = default;
};

/// Builds a record.
class TraceWriter final : public TraceListener {
 public:
  void command(const DumpCommand& command) override;
  void net(ir::NetId net, ir::Word value) override;
  void variable(std::uint32_t variable, std::span<const ir::Word> value) override;

  ByteBuffer record;
};

/// Hands the entries of a record to `listener`, in order.
void read_trace(Bytes record, TraceListener& listener);

}  // namespace vsim::runtime::behaviour
