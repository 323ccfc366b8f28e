#include "frontend/syntax/checked_nodes.h"

#include <fmt/core.h>

#include <array>
#include <limits>

#include "frontend/syntax/primitive_table.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

using ast::ExpressionKind;
using ast::GateKind;

bool can_name_subroutine(const ast::Expression& expression) {
  return expression.kind == ExpressionKind::Identifier || expression.kind == ExpressionKind::PackageMember ||
         expression.kind == ExpressionKind::Member;
}

struct GateShape {
  std::size_t least_terminals;
  std::size_t most_terminals;
  std::size_t most_delays;
};

GateShape shape_of(GateKind kind) {
  constexpr std::size_t kAny = std::numeric_limits<std::size_t>::max();
  if (kind <= GateKind::Not) return {2, kAny, 2};
  if (kind <= GateKind::Rpmos) return {3, 3, 3};
  if (kind <= GateKind::Rcmos) return {4, 4, 3};
  if (kind <= GateKind::Rtran) return {2, 2, 0};
  if (kind <= GateKind::Rtranif1) return {3, 3, 2};
  return {1, kAny, 0};
}

struct CheckShape {
  std::string_view name;
  ast::CheckKind kind;
  std::size_t required;
  std::size_t most;
};

constexpr auto kCheckShapes = std::to_array<CheckShape>({
    {"$setup", ast::CheckKind::Setup, 3, 4},
    {"$hold", ast::CheckKind::Hold, 3, 4},
    {"$setuphold", ast::CheckKind::SetupHold, 4, 9},
    {"$recovery", ast::CheckKind::Recovery, 3, 4},
    {"$removal", ast::CheckKind::Removal, 3, 4},
    {"$recrem", ast::CheckKind::RecRem, 4, 9},
    {"$skew", ast::CheckKind::Skew, 3, 4},
    {"$timeskew", ast::CheckKind::TimeSkew, 3, 6},
    {"$fullskew", ast::CheckKind::FullSkew, 4, 7},
    {"$period", ast::CheckKind::Period, 2, 3},
    {"$width", ast::CheckKind::Width, 2, 4},
    {"$nochange", ast::CheckKind::NoChange, 4, 5},
});

}  // namespace

const ast::DataType* make_type(TreeBuilder& tree, ir::Location at, ast::TypeKind kind, ast::Signing signing,
                               ast::List<ast::Range> dimensions) {
  return tree.arena().make(ast::DataType{kind, signing, at, dimensions});
}

void refuse_unknown_type(TreeBuilder& tree, ir::Location at, Name name, std::string_view advice) {
  tree.error(at, fmt::format("'{}' is not a known type{}", name.text(),
                             advice.empty() ? "; an instance would need its ports in parentheses" : advice));
}

const ast::Expression* logical_not(TreeBuilder& tree, const ast::Expression* operand) {
  return tree.make<ast::Unary>(operand->location, ast::UnaryOperator::LogicalNot, operand);
}

const ast::Expression* as_target(TreeBuilder& tree, const ast::Expression* target) {
  if (const auto* concatenation = target->try_as<ast::Concatenation>()) {
    for (const ast::Expression* part : concatenation->parts) as_target(tree, part);
  } else if (!can_name_subroutine(*target) && target->kind != ExpressionKind::Index &&
             target->kind != ExpressionKind::Slice) {
    tree.error(target->location, "this expression cannot be assigned");
  }
  return target;
}

const ast::Expression* make_call(TreeBuilder& tree, const ast::Expression* callee,
                                 ast::List<ast::Argument> arguments) {
  if (!can_name_subroutine(*callee)) tree.error(callee->location, "only a task or a function can be called");
  return tree.make<ast::Call>(callee->location, callee, arguments);
}

ast::Expressions by_position(TreeBuilder& tree, ast::List<ast::Argument> arguments) {
  GrowingList<const ast::Expression*> values{};
  for (const ast::Argument& argument : arguments) {
    if (argument.name) tree.error(argument.location, "a system task or function takes no named arguments");
    values = tree.append(values, argument.value);
  }
  return values;
}

const ast::Statement* make_assignment(TreeBuilder& tree, bool is_nonblocking, const ast::Expression* target,
                                      const ast::Expression* value, const ast::TimingControl* control) {
  return tree.make<ast::Assignment>(target->location, is_nonblocking, std::optional<ast::BinaryOperator>(),
                                    target, value, control);
}

const ast::Statement* make_call_statement(TreeBuilder& tree, const ast::Expression* call,
                                          bool is_cast_to_void) {
  const bool is_call = call->kind == ExpressionKind::Call || call->kind == ExpressionKind::SystemCall;
  return tree.make<ast::CallStatement>(call->location, is_call ? call : make_call(tree, call, {}),
                                       is_cast_to_void);
}

const ast::Statement* make_case(TreeBuilder& tree, ir::Location at, ast::Qualifier qualifier,
                                ast::CaseKind match, const ast::Expression* subject,
                                ast::List<ast::CaseArm> arms) {
  int defaults = 0;
  for (const ast::CaseArm& arm : arms) {
    if (arm.labels.empty() && ++defaults > 1) tree.error(at, "this case statement has more than one default");
    for (const ast::Range& label : arm.labels) {
      if (label.right != nullptr && match != ast::CaseKind::Inside)
        tree.error(label.left->location, "a range as a label needs 'case (...) inside'");
    }
  }
  return tree.make<ast::Case>(at, qualifier, match, subject, arms);
}

const ast::Statement* label_statement(TreeBuilder& tree, ir::Location at, Name label,
                                      const ast::Statement* statement) {
  const auto* block = statement->try_as<ast::Block>();
  if (block == nullptr)
    return tree.make<ast::Block>(at, ast::BlockKind::Sequential, label, ast::Items(), tree.list_of(statement),
                                 0U, false);
  if (block->name) tree.error(at, "a block cannot have both a label and a name");
  return tree.make<ast::Block>(at, block->block, label, block->declarations, block->body, 0U,
                               block->has_end_label);
}

void check_end_label(TreeBuilder& tree, ir::Location at, Name name, Name label) {
  if (name && label && label != name) {
    tree.error(at, fmt::format("the end label '{}' does not match the name '{}'", label.text(), name.text()));
  }
}

ast::DriveStrength make_strength(TreeBuilder& tree, ir::Location at, StrengthWord first,
                                 StrengthWord second) {
  if (first.is_one == second.is_one)
    tree.error(at, "a drive strength needs one strength for 0 and one for 1");
  if (first.level == ast::Strength::HighZ && second.level == ast::Strength::HighZ)
    tree.error(at, "only one of the two strengths can be highz");
  return first.is_one ? ast::DriveStrength{second.level, first.level}
                      : ast::DriveStrength{first.level, second.level};
}

ast::DriveStrength default_strength(GateKind kind) {
  const bool pulls = kind == GateKind::Pullup || kind == GateKind::Pulldown;
  return pulls ? ast::DriveStrength{ast::Strength::Pull, ast::Strength::Pull} : ast::kStrongDrive;
}

ast::Gate* complete_gate(TreeBuilder& tree, ast::Gate* gate, GateKind kind, ast::DriveStrength strength,
                         ast::Expressions delays) {
  const GateShape shape = shape_of(kind);
  const std::size_t count = gate->terminals.size();
  if (count < shape.least_terminals || count > shape.most_terminals) {
    tree.error(gate->location, fmt::format("this gate needs {}{} terminals, not {}",
                                           shape.least_terminals == shape.most_terminals ? "" : "at least ",
                                           shape.least_terminals, count));
  }
  if (delays.size() > shape.most_delays)
    tree.error(gate->location, fmt::format("this gate takes at most {} delays", shape.most_delays));
  gate->gate = kind;
  gate->strength = strength;
  gate->delays = delays;
  return gate;
}

ast::Instance* make_instance(TreeBuilder& tree, ir::Location at, Name name, const ast::Range* array,
                             GrowingList<ast::Argument> connections) {
  const std::span all(connections.first, connections.count);
  const auto is_wildcard = [](const ast::Argument& connection) {
    return connection.name.text() == kWildcardName;
  };
  const bool has_wildcard = std::ranges::any_of(all, is_wildcard);
  if (std::ranges::any_of(
          all, [](const ast::Argument& connection) { return static_cast<bool>(connection.name); })) {
    // A spare comma among named connections does no harm.
    connections.count -=
        std::ranges::remove_if(all, [&](const ast::Argument& connection) {
          if (!connection.name && connection.value != nullptr) {
            tree.error(connection.location, "ports cannot be connected both by name and by position");
          }
          return !connection.name || is_wildcard(connection);
        }).size();
  }
  return tree.make<ast::Instance>(at, ast::kStrongDrive, has_wildcard, Name{}, name, array,
                                  ast::List<ast::Argument>(), connections);
}

const ast::Expression* next_genvar_value(TreeBuilder& tree, Name variable, const ast::Statement& step) {
  const auto& assignment = step.as<ast::Assignment>();
  const auto* target = assignment.target->try_as<ast::Identifier>();
  if (target == nullptr || target->name != variable) {
    tree.error(step.location,
               fmt::format("the step of this generate loop must assign '{}'", variable.text()));
  }
  return assignment.op ? tree.make<ast::Binary>(step.location, *assignment.op, target, assignment.value)
                       : assignment.value;
}

ast::Expressions checked_path_delays(TreeBuilder& tree, ir::Location at, ast::Expressions delays) {
  if (delays.size() > 3 && delays.size() != 6 && delays.size() != 12)
    tree.error(at, "a path takes 1, 2, 3, 6 or 12 delays");
  return delays;
}

ir::EdgeSet edge_set(TreeBuilder& tree, ir::Location at, std::string_view text) {
  TextCursor cursor{text, text.find('[') + 1};
  ir::EdgeSet edges = 0;
  do {
    cursor.skip_space_and_comments();
    std::string pair = to_lower(cursor.take(2));
    std::ranges::replace(pair, 'z', 'x');
    const bool is_edge =
        pair.size() == 2 && pair.find_first_not_of("01x") == std::string::npos && pair[0] != pair[1];
    if (!is_edge) tree.error(at, "expected transitions such as 01, 10, 0x or x1");
    edges |= edges_between(levels_of(pair[0]), levels_of(pair[1]));
    cursor.skip_space_and_comments();
  } while (cursor.accept(","));
  if (!cursor.accept("]")) tree.error(at, "expected ',' between the transitions");
  return edges;
}

const ast::Item* make_timing_check(TreeBuilder& tree, ir::Location at, Name name,
                                   ast::List<ast::CheckArgument> arguments) {
  const auto* shape = std::ranges::find(kCheckShapes, name.text(), &CheckShape::name);
  if (shape == kCheckShapes.end()) tree.error(at, fmt::format("{} is not a timing check", name.text()));
  const auto is_empty = [](const ast::CheckArgument& argument) { return argument.value == nullptr; };
  while (arguments.size() > shape->most && is_empty(arguments.back()))
    arguments = arguments.first(arguments.size() - 1);
  if (arguments.size() < shape->required || arguments.size() > shape->most ||
      std::ranges::any_of(arguments.first(shape->required), is_empty)) {
    tree.error(at, fmt::format("{} takes {} to {} arguments", name.text(), shape->required, shape->most));
  }
  return tree.make<ast::TimingCheck>(at, shape->kind, name, arguments);
}

}  // namespace vsim::frontend
