#include "frontend/syntax/primitive_table.h"

#include <fmt/core.h>

#include <array>
#include <unordered_map>

#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

using ir::Bit;

constexpr ir::LevelSet level(Bit bit) { return static_cast<ir::LevelSet>(1U << static_cast<unsigned>(bit)); }

ir::EdgeSet edges_of(char symbol) {
  switch (symbol) {
    case 'r': return ir::edge(Bit::Zero, Bit::One);
    case 'f': return ir::edge(Bit::One, Bit::Zero);
    case 'p': return ir::kPosedge;
    case 'n': return ir::kNegedge;
    case '*': return ir::kPosedge | ir::kNegedge;
    default: return 0;
  }
}

class RowReader {
 public:
  RowReader(const TreeBuilder& tree, const TableRow& row, const ir::Udp& table)
      : tree_(tree), at_(row.location), symbols_(to_lower(row.symbols)), cursor_{symbols_}, table_(table) {}

  ir::UdpRow read() {
    while (!cursor_.at_end() && cursor_.peek() != ':') read_input();
    if (row_.inputs.size() != table_.input_count) {
      tree_.error(at_, fmt::format("this row has {} inputs, but the primitive has {}", row_.inputs.size(),
                                   table_.input_count));
    }
    const std::string_view rest = cursor_.take(symbols_.size());
    if (table_.sequential) {
      if (rest.size() != 4 || rest[2] != ':')
        tree_.error(at_, "a row of a sequential primitive has the form 'inputs : state : next'");
      row_.state = read_levels(rest[1]);
    } else if (rest.size() != 2 || row_.edge_input >= 0) {
      tree_.error(at_,
                  "a row has the form 'inputs : output' and no edge, unless the output is declared 'reg'");
    }
    row_.output = read_output(rest.back());
    return row_;
  }

 private:
  void read_input() {
    const char symbol = cursor_.take(1)[0];
    if (symbol != '(' && edges_of(symbol) == 0) return row_.inputs.push_back(read_levels(symbol));
    if (row_.edge_input >= 0) tree_.error(at_, "a row can have only one edge");
    row_.edge_input = static_cast<std::int32_t>(row_.inputs.size());
    row_.inputs.push_back(levels_of('?'));
    row_.edges = edges_of(symbol);
    if (symbol != '(') return;
    const std::string_view pair = cursor_.take(3);
    if (pair.size() != 3 || pair[2] != ')')
      tree_.error(at_, "an edge is two levels in parentheses, as in (01)");
    row_.edges = edges_between(read_levels(pair[0]), read_levels(pair[1]));
  }

  [[nodiscard]] ir::LevelSet read_levels(char symbol) const {
    if (levels_of(symbol) == 0) tree_.error(at_, fmt::format("'{}' is not a level in a table", symbol));
    return levels_of(symbol);
  }

  [[nodiscard]] Bit read_output(char symbol) const {
    if (symbol == '0') return Bit::Zero;
    if (symbol == '1') return Bit::One;
    if (symbol == 'x') return Bit::X;
    if (symbol != '-' || !table_.sequential)
      tree_.error(at_, fmt::format("'{}' cannot be the output of this row", symbol));
    return Bit::Z;
  }

  const TreeBuilder& tree_;
  ir::Location at_;
  std::string symbols_;
  TextCursor cursor_;
  const ir::Udp& table_;
  ir::UdpRow row_;
};

Bit initial_level(const TreeBuilder& tree, const ast::Expression& value) {
  const auto* number = value.try_as<ast::Number>();
  if (number == nullptr) tree.error(value.location, "the initial value of a primitive must be 0, 1 or 1'bx");
  if ((number->unknown[0] & 1) != 0) return Bit::X;
  return (number->value[0] & 1) != 0 ? Bit::One : Bit::Zero;
}

void read_initial_statement(const TreeBuilder& tree, const ast::Process& process, ast::Primitive& primitive) {
  const auto& assignment = process.body->as<ast::Assignment>();
  const auto* target = assignment.target->try_as<ast::Identifier>();
  if (process.process != ast::ProcessKind::Initial || assignment.op || target == nullptr ||
      target->name != primitive.ports[0]) {
    tree.error(process.location, "a primitive can only give its output an initial value");
  }
  primitive.table.initial = initial_level(tree, *assignment.value);
}

using PortDirections = std::unordered_map<Name, ast::Direction>;

void read_port_declaration(const TreeBuilder& tree, const ast::Declaration& declaration,
                           PortDirections& directions, ast::Primitive& primitive) {
  for (const ast::Declarator& port : declaration.names) {
    const auto known = directions.find(port.name);
    if (known == directions.end())
      tree.error(port.location, fmt::format("'{}' is not a port of this primitive", port.name.text()));
    if (!declaration.type->dimensions.empty() || !port.dimensions.empty())
      tree.error(port.location, "the ports of a primitive are single bits");
    if (declaration.direction != ast::Direction::None) known->second = declaration.direction;
    if (declaration.type->kind == ast::TypeKind::Implicit) continue;
    if (port.name != primitive.ports[0])
      tree.error(port.location, "only the output of a primitive can be a reg");
    primitive.table.sequential = true;
    if (port.initial != nullptr) primitive.table.initial = initial_level(tree, *port.initial);
  }
}

void read_primitive_items(const TreeBuilder& tree, const ast::Module& header, ast::Primitive& primitive) {
  PortDirections directions;
  for (const Name port : primitive.ports) directions[port] = ast::Direction::None;
  for (const ast::Item* item : header.items) {
    if (const auto* process = item->try_as<ast::Process>()) {
      read_initial_statement(tree, *process, primitive);
    } else if (const auto* declaration = item->try_as<ast::Declaration>()) {
      read_port_declaration(tree, *declaration, directions, primitive);
    } else {
      tree.error(item->location, "a primitive declares only its ports");
    }
  }
  for (const ast::Port& port : header.ports) {
    const bool is_first = &port == header.ports.data();
    if (directions[port.name] != (is_first ? ast::Direction::Output : ast::Direction::Input)) {
      tree.error(port.location, fmt::format("port '{}' must be declared as an {}", port.name.text(),
                                            is_first ? "output" : "input"));
    }
  }
}

}  // namespace

ir::LevelSet levels_of(char symbol) {
  constexpr ir::LevelSet kUnknown = level(Bit::X) | level(Bit::Z);
  switch (symbol) {
    case '0': return level(Bit::Zero);
    case '1': return level(Bit::One);
    case 'x': return kUnknown;
    case 'b': return level(Bit::Zero) | level(Bit::One);
    case '?': return level(Bit::Zero) | level(Bit::One) | kUnknown;
    default: return 0;
  }
}

ir::EdgeSet edges_between(ir::LevelSet from, ir::LevelSet to) {
  constexpr std::array kBits{Bit::Zero, Bit::One, Bit::Z, Bit::X};
  ir::EdgeSet edges = 0;
  for (const Bit before : kBits) {
    for (const Bit after : kBits) {
      if ((from & level(before)) != 0 && (to & level(after)) != 0) edges |= ir::edge(before, after);
    }
  }
  return edges & (ir::kPosedge | ir::kNegedge);
}

ast::Primitive make_primitive(TreeBuilder& tree, const ast::Module& header,
                              const std::vector<TableRow>& rows) {
  if (header.ports.size() < 2)
    tree.error(header.location, "a primitive needs an output and at least one input");
  GrowingList<Name> ports{};
  for (const ast::Port& port : header.ports) {
    if (!port.name) tree.error(port.location, "a port of a primitive must be a plain name");
    ports = tree.append(ports, port.name);
  }
  ast::Primitive primitive{header.name, header.location, ports, {.input_count = ports.count - 1}};
  read_primitive_items(tree, header, primitive);
  if (rows.empty()) tree.error(header.location, "the table of this primitive is empty");
  for (const TableRow& row : rows)
    primitive.table.rows.push_back(RowReader(tree, row, primitive.table).read());
  return primitive;
}

}  // namespace vsim::frontend
