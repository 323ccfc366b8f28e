// System tasks and functions: those that the run time implements, and those that are rewritten here.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "frontend/elaborate/calls.h"
#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/dynamic_arrays.h"
#include "frontend/elaborate/object_timescales.h"
#include "frontend/elaborate/references.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/strings.h"
#include "frontend/elaborate/unit.h"
#include "ir/code_walk.h"

namespace vsim::frontend::elaboration {
namespace {

using Result = ir::SystemCallInfo::Result;

void check_argument_count(const Scope& scope, const ast::SystemCall& call, std::size_t least,
                          std::size_t most) {
  const std::size_t count = call.arguments.size();
  if (count < least) scope.fail(call.location, "too few arguments for {}", call.name);
  if (count > most && most != ir::SystemCallInfo::kUnlimited)
    scope.fail(call.location, "too many arguments for {}", call.name);
  for (std::size_t i = 0; i < least; ++i) {
    if (call.arguments[i] == nullptr)
      scope.fail(call.location, "an argument that {} needs is empty", call.name);
  }
}

const ast::Expression& only_argument(const Scope& scope, const ast::SystemCall& call) {
  check_argument_count(scope, call, 1, 1);
  return *call.arguments[0];
}

ir::Type result_type(const Scope& scope, Result result) {
  switch (result) {
    case Result::String: return scope.types().string()->value_type();
    case Result::Real: return ir::kRealType;
    case Result::Time: return ir::kTimeType;
    default: return {32, result == Result::Integer};
  }
}

/// Whether the call's output names its scope, as far as its constant formats tell.
bool shows_scope(const ir::Code& code, ir::SystemCall call, std::span<const ir::ExpressionId> arguments) {
  return call >= ir::SystemCall::Fatal || std::ranges::any_of(arguments, [&](ir::ExpressionId argument) {
           return is_format_with(code, argument, 'm');
         });
}

std::uint32_t add_call_site(Scope& scope, ir::SystemCall call, std::span<const ir::ExpressionId> arguments,
                            ir::Location location) {
  const ir::ScopeId place =
      call > ir::SystemCall::Violation
          ? scope.id
          : scope.printed_id(!scope.is_for_checkpoint_1() && shows_scope(scope.code(), call, arguments));
  scope.code().call_sites.push_back({call, place, scope.module().timescale, location});
  return static_cast<std::uint32_t>(scope.code().call_sites.size() - 1);
}

/// Whether Icarus hands the word itself to a system task, and not its value.
bool is_plainly_indexed_word(const Scope& scope, const ir::Expression& word) {
  if (word.kind != ir::ExpressionKind::ArrayWord) return false;
  const ir::Signal& array = scope.module()[word.signal()];
  const ir::ExpressionId position = scope.code().operands(word)[0];
  if (const ir::Logic* known = scope.code().constant(position))
    return !ir::is_net(array.kind) && known->is_known() && known->low_bits() < array.word_count();
  const ir::Expression& index = scope.code()[position];
  return ir::names_signal(index.kind) && index.type.is_signed;
}

/// The term, marked or narrowed so that it takes the columns that it takes in Icarus.
ir::ExpressionId printed_value(Scope& scope, const Term& term) {
  TreeBuilder& build = scope.build();
  const ir::ExpressionId value = emit(scope, term, term.type);
  if (is_string(term)) return as_text_argument(scope, value);
  if (term.declared == nullptr || !term.type.is_signed || term.type.is_real) return value;
  if (const ir::Logic* known = scope.code().constant(value);
      known != nullptr && term.declared == scope.types().genvar())
    return build.resize(value, {std::max(2U, known->significant_bits(true)), true});
  ir::Expression marked = scope.code()[value];
  const bool is_masked = marked.kind == ir::ExpressionKind::TwoState;
  marked.has_sign_column =
      term.declared != scope.types().count() &&
      (term.declared != scope.types().character() || scope.is_for_checkpoint_1()) &&
      !is_plainly_indexed_word(scope, is_masked ? scope.code()[scope.code().operands(value)[0]] : marked);
  return marked.has_sign_column ? value : build.copy_of(marked);
}

ir::ExpressionId lower_system_argument(Scope& scope, const ast::Expression* argument, bool is_written,
                                       bool takes_scopes) {
  if (argument == nullptr) return scope.build().node(ir::ExpressionKind::Omitted, ir::kBitType, {});
  const Found found = look_up(scope, *argument);
  // Elsewhere the name of a function calls it.
  if (found.symbol != nullptr && found.symbol->is_scope() &&
      (takes_scopes || found.symbol->kind != SymbolKind::Subroutine)) {
    return scope.build().node(ir::ExpressionKind::Scope, ir::kBitType, {}, index(scope_id(scope, found)));
  }
  if (const ir::ExpressionId whole = lower_whole_object(scope, found); whole != ir::kNoExpression) {
    found.symbol->is_assigned = found.symbol->is_assigned || is_written;
    return whole;
  }
  if (is_written) return lower_target(scope, *argument, Writer::Procedural).id;
  const Term term = found.symbol != nullptr ? bind_reference(scope, found) : bind(scope, *argument);
  return printed_value(scope, term);
}

const ir::SystemCallInfo& look_up_system_call(const Scope& scope, const ast::SystemCall& call) {
  const std::optional<ir::SystemCall> known = ir::find_system_call(call.name.text());
  if (!known) scope.fail(call.location, "the system task or function {} is not supported", call.name);
  const ir::SystemCallInfo& info = ir::describe(*known);
  check_argument_count(scope, call, info.min_arguments, info.max_arguments);
  return info;
}

std::vector<ir::ExpressionId> lower_system_arguments(Scope& scope, const ast::SystemCall& call,
                                                     const ir::SystemCallInfo& info) {
  std::vector<ir::ExpressionId> arguments;
  const bool takes_scopes =
      info.call == ir::SystemCall::DumpVars || info.call == ir::SystemCall::PrintTimescale;
  for (const ast::Expression* argument : call.arguments) {
    arguments.push_back(lower_system_argument(scope, argument, info.writes(arguments.size()), takes_scopes));
  }
  return arguments;
}

ir::ExpressionId lower_pure(Scope& scope, const ast::SystemCall& call, ir::SystemCall function) {
  const bool takes_bits = function == ir::SystemCall::Clog2 || function == ir::SystemCall::CountOnes ||
                          function == ir::SystemCall::CountBits || function == ir::SystemCall::BitsToReal;
  std::vector<ir::ExpressionId> arguments;
  for (const ast::Expression* argument : call.arguments) {
    if (argument == nullptr) scope.fail(call.location, "an argument that {} needs is empty", call.name);
    arguments.push_back(takes_bits ? lower_integral(scope, *argument)
                                   : lower_assigned(scope, *argument, *scope.types().real()));
  }
  return add_system_function(scope, function, arguments, call.location);
}

/// The unpacked dimensions, then the packed ones.
std::vector<const DataType*> dimensions_of(const DataType* type) {
  std::vector<const DataType*> levels;
  for (; type->element != nullptr; type = type->element) levels.push_back(type);
  return levels;
}

std::optional<std::int64_t> bound_query(std::string_view name, ir::Bounds bounds) {
  if (name == "$left") return bounds.left;
  if (name == "$right") return bounds.right;
  if (name == "$low") return bounds.low();
  if (name == "$high") return bounds.high();
  if (name == "$size") return static_cast<std::int64_t>(bounds.size());
  if (name == "$increment") return bounds.left >= bounds.right ? 1 : -1;
  return std::nullopt;
}

ir::ExpressionId lower_dynamic_bound(Scope& scope, const ast::SystemCall& call) {
  TreeBuilder& build = scope.build();
  const std::string_view name = call.name.text();
  const ir::ExpressionId size = dynamic_size(scope, *call.arguments[0]);
  if (name == "$size") return size;
  if (name == "$right" || name == "$high")
    return build.binary(ir::ExpressionKind::Subtract, size, build.integer(1));
  return build.integer(name == "$increment" ? -1 : 0);
}

ir::ExpressionId lower_bound_query(Scope& scope, const ast::SystemCall& call) {
  TreeBuilder& build = scope.build();
  check_argument_count(scope, call, std::clamp<std::size_t>(call.arguments.size(), 1, 2), 2);
  const DataType* type = type_of(scope, *call.arguments[0]);
  if (type->is_string() && call.name.text() == "$size" && call.arguments.size() == 1)
    return string_length(scope, lower_value(scope, *call.arguments[0]), call.location);
  if (type->is_string())
    scope.fail(call.location, "{} of a string is not supported; use its method 'len'", call.name);
  const std::vector<const DataType*> levels = dimensions_of(type);
  const ir::ExpressionId wanted =
      call.arguments.size() > 1 ? build.convert(lower_value(scope, *call.arguments[1]), ir::kIntegerType)
                                : build.integer(1);
  ir::ExpressionId answer = build.filled(ir::kIntegerType, ir::Bit::X);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const ir::ExpressionId is_wanted =
        build.compare(ir::ExpressionKind::CaseEqual, wanted, build.integer(static_cast<std::int64_t>(i) + 1));
    const ir::ExpressionId bound = levels[i]->is_dynamic()
                                       ? lower_dynamic_bound(scope, call)
                                       : build.integer(*bound_query(call.name.text(), levels[i]->bounds));
    answer = build.conditional(is_wanted, bound, answer);
  }
  return answer;
}

ir::ExpressionId lower_bit_count(Scope& scope, const ast::Expression& argument) {
  TreeBuilder& build = scope.build();
  const DataType* type = type_of(scope, argument);
  if (type->is_dynamic()) {
    if (type->element->is_string())
      scope.fail(argument.location, "$bits of a queue or dynamic array of strings is not supported");
    return build.binary(ir::ExpressionKind::Multiply, dynamic_size(scope, argument),
                        build.integer(static_cast<std::int64_t>(type->element->width)));
  }
  if (!type->is_string() || scope.is_for_checkpoint_1())
    return build.integer(static_cast<std::int64_t>(type->width));
  return build.binary(ir::ExpressionKind::Multiply,
                      string_length(scope, lower_value(scope, argument), argument.location),
                      build.integer(8));
}

/// No expression if the call is not a question about a type.
ir::ExpressionId lower_type_query(Scope& scope, const ast::SystemCall& call) {
  const std::string_view name = call.name.text();
  if (bound_query(name, {})) return lower_bound_query(scope, call);
  if (name == "$is_signed")
    return scope.build().integer(type_of(scope, only_argument(scope, call))->is_signed ? 1 : 0, ir::kBitType);
  if (name != "$dimensions" && name != "$unpacked_dimensions") return ir::kNoExpression;
  const std::vector<const DataType*> levels = dimensions_of(type_of(scope, only_argument(scope, call)));
  return scope.build().integer(std::count_if(levels.begin(), levels.end(), [&](const DataType* level) {
    return name == "$dimensions" || level->is_unpacked() || level->is_dynamic();
  }));
}

/// No expression if the call cannot be written with operators.
ir::ExpressionId lower_as_operators(Scope& scope, const ast::SystemCall& call) {
  TreeBuilder& build = scope.build();
  const std::string_view name = call.name.text();
  const auto bits = [&] { return lower_integral(scope, only_argument(scope, call)); };
  if (name == "$signed" || name == "$unsigned") {
    const ir::ExpressionId value = lower_value(scope, only_argument(scope, call));
    if (!build.type(value).is_real) return build.with_sign(value, name == "$signed");
    scope.forbid(call.location, fmt::format("{} cannot take a real", name));
    return build.with_sign(bits(), name == "$signed");
  }
  if (name == "$itor") {
    const ir::ExpressionId value = bits();
    // As in Icarus, only a constant can be more than an `integer`.
    const bool is_whole = scope.code().constant(value) != nullptr || scope.is_for_checkpoint_1();
    return build.convert(is_whole ? value : build.convert(value, ir::kIntegerType), ir::kRealType);
  }
  if (name == "$abstime") {
    check_argument_count(scope, call, 0, 0);
    return build.binary(ir::ExpressionKind::Multiply,
                        add_system_function(scope, ir::SystemCall::Realtime, {}, call.location),
                        build.real(std::pow(10.0, scope.module().timescale.unit)));
  }
  if (name == "$isunknown") {
    const ir::ExpressionId parity = build.node(ir::ExpressionKind::ReduceXor, ir::kBitType, {bits()});
    return build.compare(ir::ExpressionKind::CaseEqual, parity, build.filled(ir::kBitType, ir::Bit::X));
  }
  if (name != "$onehot" && name != "$onehot0") return ir::kNoExpression;
  const ir::ExpressionId ones =
      add_system_function(scope, ir::SystemCall::CountOnes, {bits()}, call.location);
  return build.compare(name == "$onehot" ? ir::ExpressionKind::Equal : ir::ExpressionKind::LessEqual, ones,
                       build.integer(1));
}

/// Icarus's `$fopenr`, `$fopenw` and `$fopena`, whose last letter is the mode. No expression for other calls.
ir::ExpressionId lower_open_with_mode(Scope& scope, const ast::SystemCall& call) {
  const std::string_view name = call.name.text();
  if (name != "$fopenr" && name != "$fopenw" && name != "$fopena") return ir::kNoExpression;
  const ir::ExpressionId path = lower_system_argument(scope, &only_argument(scope, call), false, false);
  const ir::ExpressionId mode = scope.build().text(name.substr(name.size() - 1));
  return add_system_function(scope, ir::SystemCall::Fopen, {path, mode}, call.location);
}

/// On a variable, `$deposit` is a blocking assignment.
ir::StatementId lower_deposit(Scope& scope, const ast::SystemCall& call) {
  check_argument_count(scope, call, 2, 2);
  const Operand target = lower_target(scope, *call.arguments[0], Writer::Procedural);
  return scope.build().assignment(target.id, lower_assigned(scope, *call.arguments[1], *target.type),
                                  call.location);
}

/// Icarus's `$finish_and_return(status)`, as a `$finish` with the status second.
ir::StatementId lower_finish_with_status(Scope& scope, const ast::SystemCall& call) {
  const std::array arguments{scope.build().integer(0), lower_integral(scope, only_argument(scope, call))};
  return add_system_task(scope, ir::SystemCall::Finish, arguments, call.location);
}

}  // namespace

Term bind_system_function(Scope& scope, const ast::SystemCall& call) {
  if (call.name.text() == "$bits" || call.name.text() == "$sizeof") {
    return value_term(scope, lower_bit_count(scope, only_argument(scope, call)), scope.types().count());
  }
  for (const auto rewrite : {lower_as_operators, lower_type_query, lower_open_with_mode}) {
    if (const ir::ExpressionId id = rewrite(scope, call); id != ir::kNoExpression)
      return value_term(scope, id);
  }
  const ir::SystemCallInfo& info = look_up_system_call(scope, call);
  if (info.result == Result::Task) scope.fail(call.location, "{} is a task and has no value", call.name);
  if (info.is_pure) return value_term(scope, lower_pure(scope, call, info.call));
  const ir::ExpressionId result =
      add_system_function(scope, info.call, lower_system_arguments(scope, call, info), call.location);
  return value_term(scope, result, info.result == Result::String ? scope.types().string() : nullptr);
}

ir::StatementId lower_system_task(Scope& scope, const ast::SystemCall& call) {
  if (call.name.text() == "$deposit") return lower_deposit(scope, call);
  if (call.name.text() == "$finish_and_return") return lower_finish_with_status(scope, call);
  const ir::SystemCallInfo& info = look_up_system_call(scope, call);
  if (info.call == ir::SystemCall::PrintTimescale && !scope.is_for_checkpoint_1() &&
      names_an_object(scope, call))
    return lower_timescales_of_objects(scope, call);
  if (info.result == Result::Task) {
    const std::vector<ir::ExpressionId> arguments = lower_system_arguments(scope, call, info);
    if (ir::is_monitor(info.call) || ir::is_strobe(info.call))
      refuse_automatics(scope, {.values = arguments}, call.location);
    return add_system_task(scope, info.call, arguments, call.location);
  }
  return scope.build().statement({.kind = ir::StatementKind::Evaluate, .location = call.location},
                                 {bind_system_function(scope, call).id});
}

ir::ExpressionId add_system_function(Scope& scope, ir::SystemCall call,
                                     const std::vector<ir::ExpressionId>& arguments, ir::Location location) {
  const ir::SystemCallInfo& info = ir::describe(call);
  const ir::Type type = result_type(scope, info.result);
  std::vector<ir::Logic> values;
  for (const ir::ExpressionId argument : arguments) {
    if (const ir::Logic* value = scope.code().constant(argument)) values.push_back(*value);
  }
  if (info.is_pure && values.size() == arguments.size())
    return scope.build().constant(ir::apply_system_function(call, values), type);
  return scope.build().node(ir::ExpressionKind::SystemCall, type, arguments,
                            add_call_site(scope, call, arguments, location));
}

ir::StatementId add_system_task(Scope& scope, ir::SystemCall call,
                                std::span<const ir::ExpressionId> arguments, ir::Location location) {
  return scope.code().add(ir::Statement{.kind = ir::StatementKind::SystemCall,
                                        .attribute = add_call_site(scope, call, arguments, location),
                                        .location = location},
                          arguments);
}

}  // namespace vsim::frontend::elaboration
