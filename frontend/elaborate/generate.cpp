// Generate constructs, and the other items that shape the hierarchy.
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "frontend/elaborate/constants.h"
#include "frontend/elaborate/declarations.h"
#include "frontend/elaborate/elaboration_limits.h"
#include "frontend/elaborate/expressions.h"
#include "frontend/elaborate/lookup.h"
#include "frontend/elaborate/resolution.h"
#include "frontend/elaborate/structure.h"

namespace vsim::frontend::elaboration {
namespace {

std::string element_name(std::string_view array, std::int64_t number) {
  return fmt::format("{}[{}]", array, number);
}

void add_child(Scope& scope, const ast::Instance& instance, Symbol& symbol, std::string name,
               std::uint32_t position, std::uint32_t size) {
  symbol.id = static_cast<std::uint32_t>(scope.unit.children.size());
  scope.unit.children.push_back({&instance, &symbol, std::move(name), position, size});
}

void declare_instance(Scope& scope, const ast::Instance& instance) {
  const Compilation& compilation = scope.design().compilation;
  if (compilation.find_module(instance.definition) == nullptr) {
    if (compilation.find_primitive(instance.definition) != nullptr) return;
    scope.fail(instance.location, "unknown module '{}'", instance.definition);
  }
  if (!instance.name)
    scope.fail(instance.location, "an instance of module '{}' needs a name", instance.definition);
  Symbol& symbol = scope.add(instance.array != nullptr ? SymbolKind::Array : SymbolKind::Instance,
                             instance.name, instance.location);
  if (instance.array == nullptr) return add_child(scope, instance, symbol, instance.name.string(), 0, 1);
  const std::uint32_t size = array_size(scope, instance.array);
  const ir::Bounds bounds = constant_bounds(scope, *instance.array);
  for (std::int64_t number = bounds.low(); number <= bounds.high(); ++number) {
    Symbol& element = scope.add_unlisted(SymbolKind::Instance, instance.name, instance.location);
    scope.elements[{&symbol, number}] = &element;
    add_child(scope, instance, element, element_name(instance.name.text(), number),
              static_cast<std::uint32_t>(std::abs(number - bounds.right)), size);
  }
}

/// The name as a key of `Overrides`, and its first part.
std::pair<std::string, Name> spell_path(Scope& scope, const ast::Expression& name) {
  if (const auto* identifier = name.try_as<ast::Identifier>())
    return {identifier->name.string(), identifier->name};
  if (const auto* member = name.try_as<ast::Member>()) {
    const auto [path, first] = spell_path(scope, *member->base);
    return {path + ' ' + member->name.string(), first};
  }
  const auto* index = name.try_as<ast::Index>();
  if (index == nullptr) scope.fail(name.location, "a 'defparam' needs the name of a parameter");
  const auto [path, first] = spell_path(scope, *index->base);
  return {element_name(path, constant_integer(scope, *index->index)), first};
}

/// One that aims below its own module is passed down with the instances, which keeps them shareable.
void note_defparam(Scope& scope, const ast::Defparam& defparam, Overrides& noted) {
  auto [path, first] = spell_path(scope, *defparam.target);
  const Symbol* start = find_visible(scope, first);
  if (start != nullptr && start->is_scope() && &start->owner->unit == &scope.unit) {
    noted[start->owner->path() + path] = {
        .expression = defparam.value, .scope = &scope, .location = defparam.location};
  } else {
    scope.design().outward_defparams.emplace_back(&scope, &defparam);
  }
}

void run_elaboration_task(Scope& scope, const ast::SystemCall& call) {
  std::string message = call.name.string();
  for (const ast::Expression* argument : call.arguments) {
    if (argument == nullptr) continue;
    const Constant constant = constant_value(scope, *argument);
    message += ' ' + (constant.is_text ? constant.value.to_text()
                                       : constant.value.to_decimal(constant.type->is_signed));
  }
  if (call.name.text() == "$error" || call.name.text() == "$fatal") scope.fail(call.location, message);
  scope.warn(call.location, message);
}

bool is_choice(const ast::Item& item) {
  return item.kind == ast::ItemKind::GenerateIf || item.kind == ast::ItemKind::GenerateCase;
}

/// Whether the item may give the name to an instance or a generate block in the scope that it stands in.
bool may_declare(const ast::Item* item, Name name) {
  if (item == nullptr) return false;
  if (const auto* instance = item->try_as<ast::Instance>()) return instance->name == name;
  if (const auto* loop = item->try_as<ast::GenerateFor>()) return loop->body->name == name;
  if (const auto* test = item->try_as<ast::GenerateIf>())
    return may_declare(test->if_true, name) || may_declare(test->if_false, name);
  if (const auto* choice = item->try_as<ast::GenerateCase>())
    return std::ranges::any_of(choice->arms,
                               [&](const ast::GenerateArm& arm) { return may_declare(arm.body, name); });
  const auto* block = item->try_as<ast::GenerateBlock>();
  if (block == nullptr) return false;
  const bool is_link = !block->has_begin && block->items.size() == 1 && is_choice(*block->items[0]);
  return is_link ? may_declare(block->items[0], name) : block->name == name;
}

class Expansion {
 public:
  void expand(Scope& scope, ast::Items items) {
    declare_implicit_nets(scope, items);
    std::uint32_t constructs = 0;
    const ast::Items outer = std::exchange(items_, items);
    expand_in_place(scope, items, constructs);
    items_ = outer;
    scope.unit.bodies.emplace_back(&scope, items);
  }

  /// Among a module's own `defparam`s the last one wins, but those from further up win over all.
  void note_defparams(Unit& unit) {
    Overrides noted;
    for (const auto& [scope, defparam] : defparams_) note_defparam(*scope, *defparam, noted);
    unit.overrides.merge(noted);
  }

 private:
  void expand_in_place(Scope& scope, ast::Items items, std::uint32_t& constructs) {
    for (const ast::Item* item : items) {
      switch (item->kind) {
        case ast::ItemKind::Defparam: defparams_.emplace_back(&scope, &item->as<ast::Defparam>()); break;
        case ast::ItemKind::ElaborationTask:
          run_elaboration_task(scope, *item->as<ast::ElaborationTask>().call);
          break;
        case ast::ItemKind::GenerateFor:
          expand_loop(scope, item->as<ast::GenerateFor>(), ++constructs);
          break;
        case ast::ItemKind::GenerateIf:
        case ast::ItemKind::GenerateCase: expand_choice(scope, *item, ++constructs); break;
        case ast::ItemKind::GenerateBlock:
          expand_lone_block(scope, item->as<ast::GenerateBlock>(), constructs);
          break;
        default: break;
      }
    }
    // Processes start in the order of instances, and Icarus takes those in generate blocks first.
    for (const ast::Item* item : items) {
      if (const auto* instance = item->try_as<ast::Instance>()) declare_instance(scope, *instance);
    }
  }

  /// A `begin` that belongs to no construct opens a scope only if it has a name.
  void expand_lone_block(Scope& scope, const ast::GenerateBlock& block, std::uint32_t& constructs) {
    if (block.name) return expand_block(scope, block, ++constructs);
    declare_items(scope, block.items);
    declare_implicit_nets(scope, block.items);
    expand_in_place(scope, block.items, constructs);
    scope.unit.bodies.emplace_back(&scope, block.items);
  }

  bool is_taken(const Scope& scope, Name name) const {
    const auto declares = [&](const ast::Item* item) { return may_declare(item, name); };
    return name && (scope.find(name) != nullptr ||
                    (!scope.is_for_checkpoint_1() && std::ranges::any_of(items_, declares)));
  }

  /// An unnamed block is `genblk` and its construct's number, with zeros before that until the name is free.
  std::string block_name(const Scope& scope, const ast::GenerateBlock& block, std::uint32_t number) const {
    if (block.name) return block.name.string();
    std::string digits = std::to_string(number);
    while (is_taken(scope, scope.design().compilation.names.find("genblk" + digits))) digits.insert(0, "0");
    return "genblk" + digits;
  }

  static Symbol& declare_block_name(Scope& scope, SymbolKind kind, const std::string& text,
                                    ir::Location location) {
    const Name name = scope.design().compilation.names.find(text);
    return name ? scope.add(kind, name, location) : scope.add_unlisted(kind, name, location);
  }

  void count_block(const Scope& scope, ir::Location location) {
    if (++block_count_ > kMaxGenerateBlocks) {
      scope.fail(location,
                 fmt::format("a module has more than the limit of {} generate blocks", kMaxGenerateBlocks));
    }
  }

  void expand_block(Scope& scope, const ast::GenerateBlock& block, std::uint32_t number) {
    const std::string name = block_name(scope, block, number);
    count_block(scope, block.location);
    Scope& inner = scope.add_scope(ir::ScopeKind::Generate, name);
    declare_block_name(scope, SymbolKind::Block, name, block.location).inner = &inner;
    declare_items(inner, block.items);
    expand(inner, block.items);
  }

  static const ast::GenerateBlock* chosen_arm(Scope& scope, const ast::GenerateCase& choice) {
    const Term subject = bind(scope, *choice.subject);
    const ast::GenerateBlock* fallback = nullptr;
    for (const ast::GenerateArm& arm : choice.arms) {
      if (arm.labels.empty()) fallback = arm.body;
      for (const ast::Expression* label : arm.labels) {
        const Term value = bind(scope, *label);
        const auto op = common_type(subject.type, value.type).is_real ? ast::BinaryOperator::Equal
                                                                      : ast::BinaryOperator::CaseEqual;
        if (evaluate(scope, combine(scope, op, subject, value, label->location).id, label->location)
                .truth() == ir::Bit::One)
          return arm.body;
      }
    }
    return fallback;
  }

  void expand_choice(Scope& scope, const ast::Item& item, std::uint32_t number) {
    const auto* test = item.try_as<ast::GenerateIf>();
    const ast::GenerateBlock* block = test == nullptr ? chosen_arm(scope, item.as<ast::GenerateCase>())
                                      : constant_condition(scope, *test->condition) ? test->if_true
                                                                                    : test->if_false;
    if (block == nullptr) return;
    if (!block->has_begin && block->items.size() == 1 && is_choice(*block->items[0]))
      return expand_choice(scope, *block->items[0], number);
    expand_block(scope, *block, number);
  }

  /// The genvar's values. They come first, so that an endless loop is refused before it fills the memory.
  std::vector<std::int32_t> loop_values(Scope& scope, const ast::GenerateFor& loop) {
    const DataType& integer = *scope.types().vector(ir::kIntegerType);
    // The loop's header sees the genvar but not what the body declares.
    Scope& header = scope.add_scope(ir::ScopeKind::Generate, {});
    Symbol& counter = declare_constant(header, loop.variable, loop.location,
                                       assigned_constant(scope, *loop.start, integer));
    std::vector<std::int32_t> values;
    std::unordered_set<std::int64_t> taken;
    while (constant_condition(header, *loop.condition)) {
      const std::optional<std::int64_t> value = value_of(counter).value.to_integer(true);
      if (!value || !taken.insert(*value).second) {
        scope.fail(loop.location, "genvar '{}' becomes unknown or takes a value twice", loop.variable);
      }
      count_block(scope, loop.location);
      values.push_back(static_cast<std::int32_t>(*value));
      give_value(counter, assigned_constant(header, *loop.next, integer));
    }
    return values;
  }

  void expand_loop(Scope& scope, const ast::GenerateFor& loop, std::uint32_t number) {
    const Symbol* declared = find_visible(scope, loop.variable);
    if (!loop.declares_variable && (declared == nullptr || declared->kind != SymbolKind::Genvar)) {
      scope.fail(loop.location, "'{}' is not a genvar that is free for this loop", loop.variable);
    }
    const std::string name = block_name(scope, *loop.body, number);
    const Symbol& array = declare_block_name(scope, SymbolKind::Array, name, loop.location);
    for (const std::int32_t value : loop_values(scope, loop)) {
      Symbol& element = scope.add_unlisted(SymbolKind::Block, array.name, loop.location);
      scope.elements[{&array, value}] = &element;
      element.inner = &scope.add_scope(ir::ScopeKind::Generate, element_name(name, value));
      declare_constant(*element.inner, loop.variable, loop.location,
                       {ir::Logic::of_signed(ir::kIntegerType.width, value), scope.types().genvar()});
      declare_items(*element.inner, loop.body->items);
      expand(*element.inner, loop.body->items);
    }
  }

  std::vector<std::pair<Scope*, const ast::Defparam*>> defparams_;
  ast::Items items_;  ///< Of the scope that is being expanded.
  std::uint32_t block_count_ = 0;
};

}  // namespace

void expand_items(Scope& scope, ast::Items items) {
  Expansion expansion;
  expansion.expand(scope, items);
  expansion.note_defparams(scope.unit);
}

std::uint32_t array_size(Scope& scope, const ast::Range* range) {
  if (range == nullptr) return 1;
  const std::uint64_t size = constant_bounds(scope, *range).size();
  if (size > kMaxSpelledOutElements) {
    scope.fail(range->left->location,
               fmt::format("an array has more than the limit of {} instances", kMaxSpelledOutElements));
  }
  return static_cast<std::uint32_t>(size);
}

}  // namespace vsim::frontend::elaboration
