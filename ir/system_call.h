// The system tasks and functions that run during simulation. The elaborator itself rewrites those that
// are conversions or questions about types, such as `$signed`, `$itor`, `$bits` and `$isunknown`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "ir/logic.h"

namespace vsim::ir {

/// In the order of the table in system_call.cpp.
enum class SystemCall : std::uint8_t {
  Display,
  DisplayB,
  DisplayO,
  DisplayH,
  Write,
  WriteB,
  WriteO,
  WriteH,
  Strobe,
  StrobeB,
  StrobeO,
  StrobeH,
  Monitor,
  MonitorB,
  MonitorO,
  MonitorH,
  Fdisplay,
  FdisplayB,
  FdisplayO,
  FdisplayH,
  Fwrite,
  FwriteB,
  FwriteO,
  FwriteH,
  Fstrobe,
  FstrobeB,
  FstrobeO,
  FstrobeH,
  Fmonitor,
  FmonitorB,
  FmonitorO,
  FmonitorH,
  Swrite,
  SwriteB,
  SwriteO,
  SwriteH,
  Sformat,
  Sformatf,
  MonitorOn,
  MonitorOff,
  TimeFormat,
  PrintTimescale,
  Finish,
  Stop,
  Fatal,
  Error,
  Warning,
  Info,
  // What `unique` and `priority` imply; no source can name them.
  Unhandled,  ///< No item of a case matches: a `$warning` in Icarus's words.
  Violation,  ///< (still holds, text): a warning on standard error at the end of the tick.
  Fopen,
  Fclose,
  Fflush,
  Fgetc,
  Ftell,
  Feof,
  Rewind,
  Ungetc,
  Fputc,
  Fgets,
  Fscanf,
  Sscanf,
  Fread,
  Fseek,
  Ferror,
  ReadMemB,
  ReadMemH,
  WriteMemB,
  WriteMemH,
  TestPlusargs,
  ValuePlusargs,
  System,
  Time,
  Stime,
  Realtime,
  Simtime,
  Random,
  Urandom,
  UrandomRange,
  DistUniform,
  DistNormal,
  DistErlang,
  DistExponential,
  DistPoisson,
  DistChiSquare,
  DistT,
  DumpFile,
  DumpLimit,
  DumpVars,
  DumpOn,
  DumpOff,
  DumpAll,
  DumpFlush,
  SdfAnnotate,
  Rtoi,
  Clog2,
  CountOnes,
  CountBits,
  RealToBits,
  BitsToReal,
  Ln,
  Log10,
  Exp,
  Sqrt,
  Floor,
  Ceil,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Sinh,
  Cosh,
  Tanh,
  Asinh,
  Acosh,
  Atanh,
  Abs,
  Pow,
  Atan2,
  Hypot,
  Min,
  Max,
};

// The printing tasks come first, in families of four: decimal, binary, octal and hexadecimal.
constexpr bool is_print(SystemCall call) { return call <= SystemCall::SwriteH; }
/// The decimal member of a printing task's family, and any other call itself.
constexpr SystemCall family_of(SystemCall call) {
  return is_print(call) ? static_cast<SystemCall>(static_cast<unsigned>(call) / 4 * 4) : call;
}
/// The format letter for a printing task's arguments that have no format.
constexpr char default_radix(SystemCall call) { return "dboh"[static_cast<unsigned>(call) % 4]; }
constexpr bool prints_to_file(SystemCall call) {
  return call >= SystemCall::Fdisplay && call <= SystemCall::FmonitorH;
}
/// It is carried out once, at the end of the tick.
constexpr bool is_strobe(SystemCall call) {
  return family_of(call) == SystemCall::Strobe || family_of(call) == SystemCall::Fstrobe ||
         call == SystemCall::Violation;
}
constexpr bool is_monitor(SystemCall call) {
  return family_of(call) == SystemCall::Monitor || family_of(call) == SystemCall::Fmonitor;
}

struct SystemCallInfo {
  /// `Integer` and `Unsigned` have 32 bits and `Time` 64.
  enum class Result : std::uint8_t { Task, Integer, Unsigned, Time, Real, String };
  static constexpr std::uint8_t kUnlimited = 255;

  SystemCall call;
  std::string_view name;  ///< With its `$`.
  Result result;
  std::uint8_t min_arguments;
  std::uint8_t max_arguments;
  std::uint8_t written;  ///< Bit n: argument n is a target or an array that it writes. Bit 7: and all later.
  /// A function of its arguments alone; see `apply_system_function`. These are reals, except for `$clog2`,
  /// `$countones`, `$countbits` and `$bitstoreal`.
  bool is_pure;

  bool writes(std::size_t argument) const { return (written >> (argument < 7 ? argument : 7) & 1) != 0; }
};

const SystemCallInfo& describe(SystemCall call);
std::optional<SystemCall> find_system_call(std::string_view name);

/// The result of a pure function.
Logic apply_system_function(SystemCall call, std::span<const Logic> arguments);

constexpr bool is_random(SystemCall call) { return call >= SystemCall::Random && call <= SystemCall::DistT; }

}  // namespace vsim::ir
