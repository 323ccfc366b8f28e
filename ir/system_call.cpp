#include "ir/system_call.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>

#include "ir/math_functions.h"

namespace vsim::ir {
namespace {

using enum SystemCallInfo::Result;

constexpr std::uint8_t kAny = SystemCallInfo::kUnlimited;
constexpr std::uint8_t kFirst = 0x01;
constexpr std::uint8_t kSecond = 0x02;
constexpr std::uint8_t kFromThird = 0xfc;

constexpr SystemCallInfo kTable[] = {
    {SystemCall::Display, "$display", Task, 0, kAny, 0, false},
    {SystemCall::DisplayB, "$displayb", Task, 0, kAny, 0, false},
    {SystemCall::DisplayO, "$displayo", Task, 0, kAny, 0, false},
    {SystemCall::DisplayH, "$displayh", Task, 0, kAny, 0, false},
    {SystemCall::Write, "$write", Task, 0, kAny, 0, false},
    {SystemCall::WriteB, "$writeb", Task, 0, kAny, 0, false},
    {SystemCall::WriteO, "$writeo", Task, 0, kAny, 0, false},
    {SystemCall::WriteH, "$writeh", Task, 0, kAny, 0, false},
    {SystemCall::Strobe, "$strobe", Task, 0, kAny, 0, false},
    {SystemCall::StrobeB, "$strobeb", Task, 0, kAny, 0, false},
    {SystemCall::StrobeO, "$strobeo", Task, 0, kAny, 0, false},
    {SystemCall::StrobeH, "$strobeh", Task, 0, kAny, 0, false},
    {SystemCall::Monitor, "$monitor", Task, 0, kAny, 0, false},
    {SystemCall::MonitorB, "$monitorb", Task, 0, kAny, 0, false},
    {SystemCall::MonitorO, "$monitoro", Task, 0, kAny, 0, false},
    {SystemCall::MonitorH, "$monitorh", Task, 0, kAny, 0, false},
    {SystemCall::Fdisplay, "$fdisplay", Task, 1, kAny, 0, false},
    {SystemCall::FdisplayB, "$fdisplayb", Task, 1, kAny, 0, false},
    {SystemCall::FdisplayO, "$fdisplayo", Task, 1, kAny, 0, false},
    {SystemCall::FdisplayH, "$fdisplayh", Task, 1, kAny, 0, false},
    {SystemCall::Fwrite, "$fwrite", Task, 1, kAny, 0, false},
    {SystemCall::FwriteB, "$fwriteb", Task, 1, kAny, 0, false},
    {SystemCall::FwriteO, "$fwriteo", Task, 1, kAny, 0, false},
    {SystemCall::FwriteH, "$fwriteh", Task, 1, kAny, 0, false},
    {SystemCall::Fstrobe, "$fstrobe", Task, 1, kAny, 0, false},
    {SystemCall::FstrobeB, "$fstrobeb", Task, 1, kAny, 0, false},
    {SystemCall::FstrobeO, "$fstrobeo", Task, 1, kAny, 0, false},
    {SystemCall::FstrobeH, "$fstrobeh", Task, 1, kAny, 0, false},
    {SystemCall::Fmonitor, "$fmonitor", Task, 1, kAny, 0, false},
    {SystemCall::FmonitorB, "$fmonitorb", Task, 1, kAny, 0, false},
    {SystemCall::FmonitorO, "$fmonitoro", Task, 1, kAny, 0, false},
    {SystemCall::FmonitorH, "$fmonitorh", Task, 1, kAny, 0, false},
    {SystemCall::Swrite, "$swrite", Task, 1, kAny, kFirst, false},
    {SystemCall::SwriteB, "$swriteb", Task, 1, kAny, kFirst, false},
    {SystemCall::SwriteO, "$swriteo", Task, 1, kAny, kFirst, false},
    {SystemCall::SwriteH, "$swriteh", Task, 1, kAny, kFirst, false},
    {SystemCall::Sformat, "$sformat", Task, 2, kAny, kFirst, false},
    {SystemCall::Sformatf, "$sformatf", String, 1, kAny, 0, false},
    {SystemCall::MonitorOn, "$monitoron", Task, 0, 0, 0, false},
    {SystemCall::MonitorOff, "$monitoroff", Task, 0, 0, 0, false},
    {SystemCall::TimeFormat, "$timeformat", Task, 0, 4, 0, false},
    {SystemCall::PrintTimescale, "$printtimescale", Task, 0, kAny, 0, false},
    {SystemCall::Finish, "$finish", Task, 0, 1, 0, false},
    {SystemCall::Stop, "$stop", Task, 0, 1, 0, false},
    {SystemCall::Fatal, "$fatal", Task, 0, kAny, 0, false},
    {SystemCall::Error, "$error", Task, 0, kAny, 0, false},
    {SystemCall::Warning, "$warning", Task, 0, kAny, 0, false},
    {SystemCall::Info, "$info", Task, 0, kAny, 0, false},
    {SystemCall::Unhandled, "the check of 'unique' or 'priority'", Task, 1, 1, 0, false},
    {SystemCall::Violation, "the check of 'unique' or 'priority'", Task, 2, 2, 0, false},
    {SystemCall::Fopen, "$fopen", Integer, 1, 2, 0, false},
    {SystemCall::Fclose, "$fclose", Task, 1, 1, 0, false},
    {SystemCall::Fflush, "$fflush", Task, 0, 1, 0, false},
    {SystemCall::Fgetc, "$fgetc", Integer, 1, 1, 0, false},
    {SystemCall::Ftell, "$ftell", Integer, 1, 1, 0, false},
    {SystemCall::Feof, "$feof", Integer, 1, 1, 0, false},
    {SystemCall::Rewind, "$rewind", Integer, 1, 1, 0, false},
    {SystemCall::Ungetc, "$ungetc", Integer, 2, 2, 0, false},
    {SystemCall::Fputc, "$fputc", Integer, 2, 2, 0, false},
    {SystemCall::Fgets, "$fgets", Integer, 2, 2, kFirst, false},
    {SystemCall::Fscanf, "$fscanf", Integer, 2, kAny, kFromThird, false},
    {SystemCall::Sscanf, "$sscanf", Integer, 2, kAny, kFromThird, false},
    {SystemCall::Fread, "$fread", Integer, 2, 4, kFirst, false},
    {SystemCall::Fseek, "$fseek", Integer, 3, 3, 0, false},
    {SystemCall::Ferror, "$ferror", Integer, 2, 2, kSecond, false},
    {SystemCall::ReadMemB, "$readmemb", Task, 2, 4, kSecond, false},
    {SystemCall::ReadMemH, "$readmemh", Task, 2, 4, kSecond, false},
    {SystemCall::WriteMemB, "$writememb", Task, 2, 4, 0, false},
    {SystemCall::WriteMemH, "$writememh", Task, 2, 4, 0, false},
    {SystemCall::TestPlusargs, "$test$plusargs", Integer, 1, 1, 0, false},
    {SystemCall::ValuePlusargs, "$value$plusargs", Integer, 2, 2, kSecond, false},
    {SystemCall::System, "$system", Integer, 1, 1, 0, false},
    {SystemCall::Time, "$time", Time, 0, 0, 0, false},
    {SystemCall::Stime, "$stime", Unsigned, 0, 0, 0, false},
    {SystemCall::Realtime, "$realtime", Real, 0, 0, 0, false},
    {SystemCall::Simtime, "$simtime", Time, 0, 0, 0, false},
    {SystemCall::Random, "$random", Integer, 0, 1, kFirst, false},
    {SystemCall::Urandom, "$urandom", Unsigned, 0, 1, kFirst, false},
    {SystemCall::UrandomRange, "$urandom_range", Unsigned, 1, 2, 0, false},
    {SystemCall::DistUniform, "$dist_uniform", Integer, 3, 3, kFirst, false},
    {SystemCall::DistNormal, "$dist_normal", Integer, 3, 3, kFirst, false},
    {SystemCall::DistErlang, "$dist_erlang", Integer, 3, 3, kFirst, false},
    {SystemCall::DistExponential, "$dist_exponential", Integer, 2, 2, kFirst, false},
    {SystemCall::DistPoisson, "$dist_poisson", Integer, 2, 2, kFirst, false},
    {SystemCall::DistChiSquare, "$dist_chi_square", Integer, 2, 2, kFirst, false},
    {SystemCall::DistT, "$dist_t", Integer, 2, 2, kFirst, false},
    {SystemCall::DumpFile, "$dumpfile", Task, 1, 1, 0, false},
    {SystemCall::DumpLimit, "$dumplimit", Task, 1, 1, 0, false},
    {SystemCall::DumpVars, "$dumpvars", Task, 0, kAny, 0, false},
    {SystemCall::DumpOn, "$dumpon", Task, 0, 0, 0, false},
    {SystemCall::DumpOff, "$dumpoff", Task, 0, 0, 0, false},
    {SystemCall::DumpAll, "$dumpall", Task, 0, 0, 0, false},
    {SystemCall::DumpFlush, "$dumpflush", Task, 0, 0, 0, false},
    {SystemCall::SdfAnnotate, "$sdf_annotate", Task, 1, 7, 0, false},
    {SystemCall::Rtoi, "$rtoi", Integer, 1, 1, 0, true},
    {SystemCall::Clog2, "$clog2", Integer, 1, 1, 0, true},
    {SystemCall::CountOnes, "$countones", Integer, 1, 1, 0, true},
    {SystemCall::CountBits, "$countbits", Integer, 2, kAny, 0, true},
    {SystemCall::RealToBits, "$realtobits", Time, 1, 1, 0, true},
    {SystemCall::BitsToReal, "$bitstoreal", Real, 1, 1, 0, true},
    {SystemCall::Ln, "$ln", Real, 1, 1, 0, true},
    {SystemCall::Log10, "$log10", Real, 1, 1, 0, true},
    {SystemCall::Exp, "$exp", Real, 1, 1, 0, true},
    {SystemCall::Sqrt, "$sqrt", Real, 1, 1, 0, true},
    {SystemCall::Floor, "$floor", Real, 1, 1, 0, true},
    {SystemCall::Ceil, "$ceil", Real, 1, 1, 0, true},
    {SystemCall::Sin, "$sin", Real, 1, 1, 0, true},
    {SystemCall::Cos, "$cos", Real, 1, 1, 0, true},
    {SystemCall::Tan, "$tan", Real, 1, 1, 0, true},
    {SystemCall::Asin, "$asin", Real, 1, 1, 0, true},
    {SystemCall::Acos, "$acos", Real, 1, 1, 0, true},
    {SystemCall::Atan, "$atan", Real, 1, 1, 0, true},
    {SystemCall::Sinh, "$sinh", Real, 1, 1, 0, true},
    {SystemCall::Cosh, "$cosh", Real, 1, 1, 0, true},
    {SystemCall::Tanh, "$tanh", Real, 1, 1, 0, true},
    {SystemCall::Asinh, "$asinh", Real, 1, 1, 0, true},
    {SystemCall::Acosh, "$acosh", Real, 1, 1, 0, true},
    {SystemCall::Atanh, "$atanh", Real, 1, 1, 0, true},
    {SystemCall::Abs, "$abs", Real, 1, 1, 0, true},
    {SystemCall::Pow, "$pow", Real, 2, 2, 0, true},
    {SystemCall::Atan2, "$atan2", Real, 2, 2, 0, true},
    {SystemCall::Hypot, "$hypot", Real, 2, 2, 0, true},
    {SystemCall::Min, "$min", Real, 2, 2, 0, true},
    {SystemCall::Max, "$max", Real, 2, 2, 0, true},
};

constexpr bool table_is_in_order() {
  for (std::size_t row = 0; row < std::size(kTable); ++row) {
    if (static_cast<std::size_t>(kTable[row].call) != row) return false;
  }
  return true;
}
static_assert(table_is_in_order());

Logic ceiling_log2(const Logic& value) {
  if (!value.is_known()) return Logic::filled(32, Bit::X);
  if (value.truth() == Bit::Zero) return Logic::of(32, 0);
  const Logic below = logic::subtract(value, Logic::of(value.width, 1));
  return Logic::of(32, below.truth() == Bit::Zero ? 0 : below.significant_bits(false));
}

Logic count_ones(const Logic& value) {
  std::uint64_t count = 0;
  for (const Word word : value.words) count += std::popcount(word.value & ~word.unknown);
  return Logic::of(32, count);
}

Logic count_bits(const Logic& value, std::span<const Logic> wanted) {
  std::uint64_t count = 0;
  for (std::uint32_t position = 0; position < value.width; ++position) {
    const auto matches = [&](const Logic& level) { return level.bit(0) == value.bit(position); };
    if (std::ranges::any_of(wanted, matches)) ++count;
  }
  return Logic::of(32, count);
}

}  // namespace

const SystemCallInfo& describe(SystemCall call) { return kTable[static_cast<std::size_t>(call)]; }

std::optional<SystemCall> find_system_call(std::string_view name) {
  for (const SystemCallInfo& info : kTable) {
    if (info.name == name) return info.call;
  }
  return std::nullopt;
}

Logic apply_system_function(SystemCall call, std::span<const Logic> arguments) {
  const Logic& first = arguments.front();
  switch (call) {
    case SystemCall::Clog2: return ceiling_log2(first);
    case SystemCall::CountOnes: return count_ones(first);
    case SystemCall::CountBits: return count_bits(first, arguments.subspan(1));
    case SystemCall::Rtoi: return Logic::rounded(32, std::trunc(first.as_real()));
    case SystemCall::RealToBits:
    case SystemCall::BitsToReal: return Logic::of(64, first.low_bits());
    default: return Logic::of_real(apply_math(call, first.as_real(), arguments.back().as_real()));
  }
}

}  // namespace vsim::ir
