#include "frontend/elaborate/violation_reports.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "frontend/elaborate/timing_controls.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

/// Wide enough for the turns of any loop that becomes logic.
constexpr ir::Type kLoopCountType{24};

/// Splits one `always` block, whose only wait is the event control at its start.
class ReportSeparator {
 public:
  ReportSeparator(Scope& scope, const ir::Process& process)
      : scope_(scope),
        build_(scope.build()),
        code_(scope.code()),
        control_(code_[process.body]),
        terms_(code_.operands(control_).begin(), code_.operands(control_).end()),
        body_(code_.children(control_)[0]),
        location_(process.location) {
    find_reports(body_, false);
    // A block that prints is behaviour anyway, and its lines must keep their order.
    if (prints_) std::erase_if(reports_, [&](const Report& report) { return is_printed(report.statement); });
  }

  bool has_reports() const { return !reports_.empty(); }

  /// Returns the bodies of the two processes: the block's, and the reporter's.
  std::pair<ir::StatementId, ir::StatementId> split() {
    const bool shows_each_run =
        std::ranges::any_of(reports_, [&](const Report& report) { return is_printed(report.statement); });
    std::vector<ir::StatementId> steps;
    std::vector<ir::StatementId> reporting;
    std::vector<ir::ExpressionId> counts;
    for (const Report& report : reports_) {
      const ir::ExpressionId count =
          counts.emplace_back(add_counter(report.is_in_loop ? kLoopCountType : ir::kBitType));
      steps.push_back(build_.assignment(count, build_.integer(0, build_.type(count)), location_));
      reporting.push_back(replace_by_counting(report.statement, count));
    }
    steps.push_back(body_);
    const bool is_clocked = std::ranges::any_of(
        terms_, [&](ir::ExpressionId term) { return code_[term].kind == ir::ExpressionKind::Edge; });
    const ir::ExpressionId any = build_.truth(build_.concat(counts));
    const ir::ExpressionId alarm =
        is_clocked ? add_toggle(any, steps) : add_witness(any, shows_each_run, steps);
    return {code_.add(control_, terms_, std::array{build_.sequence(steps, location_)}),
            build_.statement({.kind = ir::StatementKind::EventWait, .location = location_},
                             {build_.node(ir::ExpressionKind::Change, ir::kBitType, {alarm})},
                             {build_.sequence(reporting, location_)})};
  }

 private:
  struct Report {
    ir::StatementId statement;
    bool is_in_loop;
  };

  ir::SystemCall call_of(ir::StatementId id) const { return code_.call_sites[code_[id].attribute].call; }
  bool is_printed(ir::StatementId report) const { return call_of(report) == ir::SystemCall::Unhandled; }

  void find_reports(ir::StatementId id, bool is_in_loop) {
    const ir::StatementKind kind = code_[id].kind;
    if (kind == ir::StatementKind::SystemCall) {
      const bool is_report = is_printed(id) || call_of(id) == ir::SystemCall::Violation;
      if (is_report) reports_.push_back({id, is_in_loop});
      prints_ |= !is_report;
    }
    const bool is_loop = kind >= ir::StatementKind::While && kind <= ir::StatementKind::Forever;
    for (const ir::StatementId child : code_.children(id)) find_reports(child, is_in_loop || is_loop);
  }

  ir::ExpressionId add_counter(ir::Type type) {
    const ir::ExpressionId counter = scope_.add_hidden(ir::SignalKind::Reg, type, location_);
    scope_.module().signals.back().is_two_state = true;
    return counter;
  }

  /// Returns the statement that makes the report from `count`.
  ir::StatementId replace_by_counting(ir::StatementId id, ir::ExpressionId count) {
    const ir::Statement call = code_[id];
    const bool repeats = is_printed(id) && build_.type(count).width > 1;
    std::vector<ir::ExpressionId> arguments(code_.operands(call).begin(), code_.operands(call).end());
    // Looked at again when the tick ends, so that a glitch is not reported.
    if (!is_printed(id)) arguments[0] = count;
    const ir::StatementId counting = build_.assignment(
        count, build_.binary(ir::ExpressionKind::Add, count, build_.integer(1, build_.type(count))),
        call.location);
    code_.statements[index(id)] = code_[counting];
    return build_.statement(
        {.kind = repeats ? ir::StatementKind::Repeat : ir::StatementKind::If, .location = call.location},
        {repeats ? count : build_.truth(count)}, {code_.add(call, arguments)});
  }

  /// A bit that changes at each edge with a violation.
  ir::ExpressionId add_toggle(ir::ExpressionId any, std::vector<ir::StatementId>& steps) {
    const ir::ExpressionId toggle = add_counter(ir::kBitType);
    steps.push_back(build_.statement({.kind = ir::StatementKind::Nonblocking, .location = location_},
                                     {toggle, build_.binary(ir::ExpressionKind::Xor, toggle, any)}));
    return toggle;
  }

  /// A value that is 0 without a violation. With one it has an x and perhaps the block's inputs, so it
  /// changes when the block would run again, but not from its own starting value while all inputs are x.
  ir::ExpressionId add_witness(ir::ExpressionId any, bool with_inputs, std::vector<ir::StatementId>& steps) {
    std::vector<ir::ExpressionId> parts = with_inputs ? plain_inputs() : std::vector<ir::ExpressionId>{};
    parts.push_back(build_.filled(ir::kBitType, with_inputs ? ir::Bit::X : ir::Bit::One));
    const ir::ExpressionId shown = build_.concat(parts);
    const ir::ExpressionId witness = scope_.add_hidden(ir::SignalKind::Reg, build_.type(shown), location_);
    steps.push_back(build_.assignment(
        witness, build_.conditional(any, shown, build_.integer(0, build_.type(shown))), location_));
    return witness;
  }

  /// The vectors that the block waits for and does not assign.
  std::vector<ir::ExpressionId> plain_inputs() const {
    const ir::Module& module = scope_.module();
    const std::vector<ir::SignalId> written =
        ir::find_accesses(code_, module.subroutines, {.statements = {&body_, 1}, .follow_calls = true})
            .writes;
    std::vector<ir::ExpressionId> inputs;
    for (const ir::ExpressionId term : terms_) {
      const ir::ExpressionId input = code_.operands(term)[0];
      if (code_[input].kind != ir::ExpressionKind::Signal || code_[input].type.is_real) continue;
      const ir::SignalId signal = code_[input].signal();
      if (!module[signal].is_array() && module[signal].kind != ir::SignalKind::Event &&
          std::ranges::count(written, signal) == 0)
        inputs.push_back(input);
    }
    return inputs;
  }

  Scope& scope_;
  TreeBuilder& build_;
  ir::Code& code_;
  ir::Statement control_;
  std::vector<ir::ExpressionId> terms_;
  ir::StatementId body_;
  ir::Location location_;
  std::vector<Report> reports_;
  bool prints_ = false;
};

bool waits_only_at_start(const ir::Code& code, const ir::Process& process) {
  const bool repeats =
      process.kind == ir::ProcessKind::Always || process.kind == ir::ProcessKind::Combinational;
  return repeats && code[process.body].kind == ir::StatementKind::EventWait &&
         !holds_wait(code, code.children(process.body)[0]);
}

}  // namespace

void add_with_separate_reports(Scope& scope, ir::Process process) {
  std::vector<ir::Process>& processes = scope.module().processes;
  processes.push_back(process);
  if (!scope.unit.is_system_verilog() || !waits_only_at_start(scope.code(), process)) return;
  ReportSeparator separator(scope, process);
  if (!separator.has_reports()) return;
  std::tie(processes.back().body, process.body) = separator.split();
  processes.push_back(process);
}

}  // namespace vsim::frontend::elaboration
