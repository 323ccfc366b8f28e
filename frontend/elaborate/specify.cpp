#include "frontend/elaborate/specify.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/drivers.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/unit.h"
#include "ir/transition_delays.h"

namespace vsim::frontend::elaboration {
namespace {

// In the order of `ast::UnaryOperator` and `ast::BinaryOperator`.
constexpr std::array<std::string_view, 10> kUnarySigns{"+", "-", "!", "~", "&", "~&", "|", "~|", "^", "~^"};
constexpr std::array<std::string_view, 25> kBinarySigns{
    "+",  "-",   "*",   "/",   "%",   "**", "&",  "|", "^",  "~^", "&&", "||", "==",
    "!=", "===", "!==", "==?", "!=?", "<",  "<=", ">", ">=", "<<", ">>", ">>>"};

std::string spell_name(const std::string& name) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '$';
  };
  return std::all_of(name.begin(), name.end(), is_plain) ? name : '\\' + name + ' ';
}

/// See `ir::SpecifyEvent::condition_text`.
std::string spell_condition(Scope& scope, const ast::Expression& expression) {
  const auto spell = [&](const ast::Expression* part) { return spell_condition(scope, *part); };
  if (const auto* identifier = expression.try_as<ast::Identifier>())
    return spell_name(identifier->name.string());
  if (const auto* index = expression.try_as<ast::Index>())
    return spell(index->base) + '[' + spell(index->index) + ']';
  if (const auto* slice = expression.try_as<ast::Slice>())
    return spell(slice->base) + '[' + spell(slice->left) + ':' + spell(slice->right) + ']';
  if (const auto* unary = expression.try_as<ast::Unary>())
    return std::string(kUnarySigns[static_cast<std::size_t>(unary->op)]) + spell(unary->operand);
  if (const auto* binary = expression.try_as<ast::Binary>()) {
    return '(' + spell(binary->left) + std::string(kBinarySigns[static_cast<std::size_t>(binary->op)]) +
           spell(binary->right) + ')';
  }
  if (expression.kind != ast::ExpressionKind::Number) return "?";
  const ir::Logic value = constant_value(scope, expression).value;
  return value.is_known() ? value.to_decimal(false) : value.to_binary();
}

ir::ExpressionId lower_specify_terminal(Scope& scope, const ast::Expression& terminal) {
  const ir::ExpressionId id = lower_value(scope, terminal);
  const ir::Code& code = scope.code();
  const ir::ExpressionId whole = code[id].kind == ir::ExpressionKind::Slice ? code.operands(id)[0] : id;
  if (code[whole].kind != ir::ExpressionKind::Signal)
    scope.fail(terminal.location, "a terminal in a specify block must be a net or a constant part of one");
  return id;
}

ir::SpecifyEvent lower_specify_event(Scope& scope, const ast::CheckArgument& argument) {
  ir::SpecifyEvent event{.terminal = lower_specify_terminal(scope, *argument.value), .edges = argument.edges};
  if (argument.condition != nullptr) {
    event.condition = lower_condition(scope, *argument.condition);
    event.condition_text = spell_condition(scope, *argument.condition);
  }
  return event;
}

std::int64_t constant_ticks(Scope& scope, const ast::Expression& delay) {
  return static_cast<std::int64_t>(evaluate(scope, lower_delay(scope, delay), delay.location).low_bits());
}

ir::TransitionDelays lower_path_delays(Scope& scope, ast::Expressions written) {
  std::vector<std::optional<std::int64_t>> values;
  for (const ast::Expression* delay : written) values.emplace_back(constant_ticks(scope, *delay));
  return ir::with_path_values({}, values);
}

/// Where a check's arguments are: its events, then its limits, then the notifier.
struct CheckLayout {
  ir::SpecifyCheck::Kind kind;
  std::size_t events = 2;
  std::size_t limits = 1;
};

std::optional<CheckLayout> check_layout(ast::CheckKind kind) {
  using enum ir::SpecifyCheck::Kind;
  switch (kind) {
    case ast::CheckKind::Setup: return CheckLayout{Setup};
    case ast::CheckKind::Hold: return CheckLayout{Hold};
    case ast::CheckKind::SetupHold: return CheckLayout{SetupHold, 2, 2};
    case ast::CheckKind::Recovery: return CheckLayout{Recovery};
    case ast::CheckKind::Removal: return CheckLayout{Removal};
    case ast::CheckKind::RecRem: return CheckLayout{RecRem, 2, 2};
    case ast::CheckKind::Skew: return CheckLayout{Skew};
    case ast::CheckKind::Period: return CheckLayout{Period, 1, 1};
    case ast::CheckKind::Width: return CheckLayout{Width, 1, 2};
    default: return std::nullopt;
  }
}

// After the events, limits and notifier of `$setuphold` and `$recrem`.
constexpr std::size_t kTimestampCondition = 5;
constexpr std::size_t kTimecheckCondition = 6;
constexpr std::size_t kDelayedReference = 7;
constexpr std::size_t kDelayedData = 8;

const ast::Expression* check_argument(const ast::TimingCheck& check, std::size_t position) {
  return position < check.arguments.size() ? check.arguments[position].value : nullptr;
}

ir::ExpressionId lower_delayed_net(Scope& scope, const ast::TimingCheck& check, std::size_t position) {
  const ast::Expression* net = check_argument(check, position);
  return net != nullptr ? lower_net_target(scope, *net).id : ir::kNoExpression;
}

void drive_delayed_nets(Scope& scope, const ast::TimingCheck& check) {
  for (const std::size_t position : {kDelayedReference, kDelayedData}) {
    const ast::Expression* net = check_argument(check, position);
    if (net == nullptr || !scope.unit.delayed_nets.insert(spell_condition(scope, *net)).second) continue;
    const Operand target = lower_net_target(scope, *net);
    add_assignment(scope, target.id,
                   lower_assigned(scope, *check_argument(check, position - kDelayedReference), *target.type),
                   check.location);
  }
}

ir::SignalId lower_notifier(Scope& scope, const ast::Expression& notifier) {
  const ir::ExpressionId target = lower_target(scope, notifier, Writer::Procedural).id;
  if (scope.code()[target].kind != ir::ExpressionKind::Signal)
    scope.fail(notifier.location, "a notifier must be a whole variable");
  return scope.code()[target].signal();
}

}  // namespace

void lower_path(Scope& scope, const ast::Path& path) {
  if (!scope.design().options.specify) return;
  const ir::TransitionDelays delays = lower_path_delays(scope, path.delays);
  for (const ast::Expression* source : path.sources) {
    const ir::SpecifyEvent event = lower_specify_event(scope, {edge_set(path.edge), source, path.condition});
    for (const ast::Expression* destination : path.destinations) {
      const ir::ExpressionId end = lower_specify_terminal(scope, *destination);
      const bool is_full =
          path.is_full || scope.build().type(end).width != scope.build().type(event.terminal).width;
      if (is_full != path.is_full)
        scope.warn(path.location, "the ends of this '=>' path differ in width, so it is taken as '*>'");
      scope.module().paths.push_back({event, end, is_full, path.is_ifnone, delays, path.location});
    }
  }
}

void lower_timing_check(Scope& scope, const ast::TimingCheck& check) {
  const std::optional<CheckLayout> layout = check_layout(check.check);
  if (!scope.design().options.specify) return layout ? drive_delayed_nets(scope, check) : void();
  if (!layout)
    return scope.warn(check.location,
                      fmt::format("the timing check {} is not supported and is left out", check.name.text()));

  ir::SpecifyCheck lowered{.kind = layout->kind,
                           .reference = lower_specify_event(scope, check.arguments[0]),
                           .location = check.location};
  if (layout->events == 2) lowered.data = lower_specify_event(scope, check.arguments[1]);
  if (check.check == ast::CheckKind::Setup) std::swap(lowered.reference, lowered.data);
  for (std::size_t i = 0; i < layout->limits; ++i) {
    if (const ast::Expression* limit = check_argument(check, layout->events + i))
      lowered.limits[i] = constant_ticks(scope, *limit);
  }
  if (const ast::Expression* notifier = check_argument(check, layout->events + layout->limits))
    lowered.notifier = lower_notifier(scope, *notifier);
  if (const ast::Expression* condition = check_argument(check, kTimestampCondition))
    lowered.timestamp_condition = lower_condition(scope, *condition);
  if (const ast::Expression* condition = check_argument(check, kTimecheckCondition))
    lowered.timecheck_condition = lower_condition(scope, *condition);
  lowered.delayed_reference = lower_delayed_net(scope, check, kDelayedReference);
  lowered.delayed_data = lower_delayed_net(scope, check, kDelayedData);
  scope.module().checks.push_back(std::move(lowered));
}

}  // namespace vsim::frontend::elaboration
