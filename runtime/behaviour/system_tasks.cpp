#include "runtime/behaviour/system_tasks.h"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

#include "ir/error.h"
#include "ir/math_functions.h"
#include "runtime/behaviour/number_text.h"
#include "runtime/behaviour/scanner.h"

namespace vsim::runtime::behaviour {
namespace {

using ir::SystemCall;

constexpr std::size_t kMostViolations = 100;

void give_pure_result(const Call& call) {
  if (is_math(call.task()))
    return call.give_real(apply_math(call.task(), call[0].real(), call[call.size() - 1].real()));
  std::vector<ir::Logic> values;
  for (std::size_t position = 0; position < call.size(); ++position) values.push_back(call[position].logic());
  call.give(ir::apply_system_function(call.task(), values).words[0]);
}

DumpCommand::Kind dump_kind(SystemCall task) {
  switch (task) {
    case SystemCall::DumpFile: return DumpCommand::Kind::File;
    case SystemCall::DumpLimit: return DumpCommand::Kind::Limit;
    case SystemCall::DumpVars: return DumpCommand::Kind::Vars;
    case SystemCall::DumpOn: return DumpCommand::Kind::On;
    case SystemCall::DumpOff: return DumpCommand::Kind::Off;
    case SystemCall::DumpAll: return DumpCommand::Kind::All;
    default: return DumpCommand::Kind::Flush;
  }
}

DumpCommand dump_command(const Call& call) {
  DumpCommand command{.kind = dump_kind(call.task())};
  if (command.kind == DumpCommand::Kind::File) {
    command.file = call[0].text();
  } else if (call.has(0)) {
    command.number = call[0].integer();
  }
  for (std::size_t position = 1; position < call.size(); ++position) {
    if (call[position].id() == ir::kNone) continue;
    (call[position].kind() == Argument::Kind::Scope ? command.scopes : command.variables)
        .push_back(call[position].id());
  }
  return command;
}

}  // namespace

SystemTasks::SystemTasks(const ir::Design& design, const Options& options, State& state, FileTable& files,
                         Tracer& tracer)
    : design_(design),
      options_(options),
      state_(state),
      files_(files),
      tracer_(tracer),
      time_format_{.unit = design.precision} {}

bool SystemTasks::call(const codegen::process::SystemSite& site) {
  dispatch({site, state_.slots.data()});
  return lets_threads_go_on() || site.is_clock_reading;
}

void SystemTasks::dispatch(const Call& call) {
  using enum SystemCall;
  const SystemCall task = call.task();
  if (task >= Random && task <= DistT) return call.give_integer(draw(call));
  if (task >= Time && task <= Simtime) return give_time(call);
  if (task <= FmonitorH) return print(call);
  if (task <= Sformatf) return format_into(call);
  if (task >= Fopen && task <= WriteMemH) return file_task(call);
  if (task >= DumpFile && task <= DumpFlush) return dump(call);
  switch (task) {
    case MonitorOn: return state_.postponed.enable_monitor(true);
    case MonitorOff: return state_.postponed.enable_monitor(false);
    case TimeFormat: return set_time_format(call);
    case PrintTimescale: return print_timescale(call);
    case Info: return report_severity(call, "INFO");
    case Warning:
    case Unhandled: return report_severity(call, "WARNING");
    case Violation: return report_violation(call);
    case Error: has_failed_ = true; return report_severity(call, "ERROR");
    case Fatal:
      has_failed_ = true;
      report_severity(call, "FATAL");
      ending_ = Ending::AfterTick;
      return;
    case Finish:
      // The elaborator puts the status of `$finish_and_return` second.
      has_failed_ |= call.has(1) && call[1].integer() != 0;
      ending_ = Ending::AfterTick;
      return;
    case Stop:
      has_failed_ = true;
      ending_ = Ending::AtOnce;
      return;
    case TestPlusargs: {
      const std::string prefix = call[0].text();
      return call.give_integer(std::ranges::any_of(
          options_.plusargs, [&](const std::string& each) { return each.starts_with(prefix); }));
    }
    case ValuePlusargs: return call.give_integer(scan_plusarg(options_.plusargs, call, reporter_));
    case System: return run_command(call);
    case SdfAnnotate: return;  // The front end has applied it.
    default: return give_pure_result(call);
  }
}

Formatter SystemTasks::formatter(const Call& call, std::size_t first) {
  text_.clear();
  return {text_, call, first, time_format_, reporter_};
}

void SystemTasks::print(const Call& call) {
  const SystemCall family = family_of(call.task());
  const bool to_file = prints_to_file(family);
  // Closing a file cancels what was to be printed to it later.
  const bool is_postponed = is_strobe(family) || is_monitor(family);
  if (to_file && is_postponed && !files_.is_open(static_cast<std::uint32_t>(call[0].integer()))) return;
  formatter(call, to_file ? 1 : 0).append_all(default_radix(call.task()));
  if (family != SystemCall::Write && family != SystemCall::Fwrite) text_ += '\n';
  files_.write(to_file ? descriptor(call) : FileTable::kStandardOutput, text_);
}

void SystemTasks::format_into(const Call& call) {
  const bool is_function = call.task() == SystemCall::Sformatf;
  if (is_print(call.task())) {
    formatter(call, 1).append_all(default_radix(call.task()));
  } else {
    const std::size_t format = is_function ? 0 : 1;
    Formatter rest = formatter(call, format + 1);
    rest.append_format(call[format].text());
    if (is_function) rest.append_all('d');
    if (rest.arguments_left() != 0) reporter_.warn(call, "there are more arguments than formats");
  }
  if (!is_function) return call[0].set_text(text_);
  if (!call.give_text(text_))
    throw ir::RunError(reporter_.message(call, "error", "the text is too long for a string"));
}

void SystemTasks::report_severity(const Call& call, std::string_view label) {
  const bool has_level = call.task() == SystemCall::Fatal && call.size() > 0 &&
                         call[0].kind() != Argument::Kind::Text && call[0].kind() != Argument::Kind::String;
  formatter(call, has_level ? 1 : 0).append_all('d');
  files_.write(FileTable::kStandardOutput,
               fmt::format("{}: {}: {}\n{:{}}Time: {} Scope: {}\n", label, reporter_.place(call), text_, "",
                           label.size() + 2, state_.agenda.now, reporter_.scope(call)));
}

void SystemTasks::report_violation(const Call& call) {
  if (call[0].integer() == 0 || violations_.size() > kMostViolations) return;
  const auto [report, is_new] = violations_.insert(fmt::format(
      "{}:{}: warning: at time {} in {}, {}\n", reporter_.place(call), call.site().location.column,
      time_with_unit(state_.agenda.now, design_.precision), reporter_.scope(call), call[1].text()));
  if (violations_.size() > kMostViolations) {
    files_.diagnose("warning: further violations of 'unique' and 'priority' are not shown\n");
  } else if (is_new) {
    files_.diagnose(*report);
  }
}

void SystemTasks::set_time_format(const Call& call) {
  time_format_ = {.unit = design_.precision};
  const auto number = [&](std::size_t position, int low, int high) {
    return static_cast<int>(std::clamp<std::int64_t>(call[position].integer(), low, high));
  };
  if (call.has(0)) time_format_.unit = number(0, -15, 2);
  if (call.has(1)) time_format_.decimals = number(1, 0, 1000);
  if (call.has(2)) time_format_.suffix = call[2].text();
  if (call.has(3)) time_format_.columns = number(3, 0, 1000);
}

void SystemTasks::print_timescale(const Call& call) {
  const ir::Behaviour& behaviour = design_.behaviour;
  const auto show = [&](const std::string& name, ir::Timescale scale) {
    files_.write(FileTable::kStandardOutput,
                 fmt::format("Time scale of ({}) is {} / {}\n", name, time_with_unit(1, scale.unit),
                             time_with_unit(1, scale.precision)));
  };
  if (call.size() == 0) {
    show(scope_path(design_.names, {behaviour[call.site().scope].place.instance, 0}), call.site().timescale);
  }
  for (std::size_t position = 0; position < call.size(); ++position) {
    const std::uint32_t id = call[position].id();
    if (call[position].kind() == Argument::Kind::Scope) {
      show(scope_path(design_.names, behaviour.scopes[id].place), behaviour.scopes[id].timescale);
    } else {
      reporter_.warn(call, "an argument is not a scope");
    }
  }
}

void SystemTasks::give_time(const Call& call) const {
  const ir::Tick now = state_.agenda.now;
  ir::Tick unit = 1;
  for (int power = design_.precision; power < call.site().timescale.unit; ++power) unit *= 10;
  const ir::Tick rounded = now / unit + (now % unit >= (unit + 1) / 2 ? 1 : 0);
  switch (call.task()) {
    case SystemCall::Time: return call.give({rounded, 0});
    case SystemCall::Stime: return call.give_integer(static_cast<std::int64_t>(rounded));
    case SystemCall::Simtime: return call.give({now, 0});
    default: return call.give_real(static_cast<double>(now) / static_cast<double>(unit));
  }
}

void SystemTasks::run_command(const Call& call) {
  if (!options_.allow_system) {
    throw ir::InputError(reporter_.message(call, "error", "commands run only under --allow-system"));
  }
  files_.flush_all();
  // The command would inherit the signals that this thread blocks.
  sigset_t none;
  sigset_t blocked;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, &blocked);
  const int status = std::system(call[0].text().c_str());
  pthread_sigmask(SIG_SETMASK, &blocked, nullptr);
  call.give_integer(WIFEXITED(status) ? WEXITSTATUS(status) : -1);
}

void SystemTasks::dump(const Call& call) {
  const ir::Tick now = state_.agenda.now;
  if (call.task() == SystemCall::DumpVars && dump_tick_.value_or(now) != now) {
    return reporter_.warn(
        call, "ignored, as dumping began at time " + time_with_unit(*dump_tick_, design_.precision));
  }
  if (call.task() == SystemCall::DumpFile && dump_tick_)
    return reporter_.warn(call, "ignored, as dumping has begun");
  if (call.task() == SystemCall::DumpVars) {
    dump_tick_ = now;
    tracer_.start();
  }
  tracer_.command(dump_command(call));
}

}  // namespace vsim::runtime::behaviour
