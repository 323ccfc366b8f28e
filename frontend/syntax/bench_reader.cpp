#include "frontend/syntax/bench_reader.h"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <unordered_map>

#include "frontend/syntax/checked_nodes.h"
#include "frontend/syntax/source_map.h"
#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {
namespace {

constexpr std::size_t kMaxLutInputs = 16;

struct BenchGate {
  std::string_view name;
  ast::GateKind kind;
};

constexpr auto kBenchGates = std::to_array<BenchGate>({
    {"and", ast::GateKind::And},
    {"nand", ast::GateKind::Nand},
    {"or", ast::GateKind::Or},
    {"nor", ast::GateKind::Nor},
    {"xor", ast::GateKind::Xor},
    {"xnor", ast::GateKind::Xnor},
    {"nxor", ast::GateKind::Xnor},
    {"buf", ast::GateKind::Buf},
    {"buff", ast::GateKind::Buf},
    {"not", ast::GateKind::Not},
    {"inv", ast::GateKind::Not},
});

bool is_bench_name_character(char c) {
  return !is_space(c) && std::string_view("=(),#").find(c) == std::string_view::npos;
}

class BenchReader {
 public:
  BenchReader(std::uint32_t file, const Builders& builders)
      : build_(builders), tree_(builders.tree), cursor_{tree_.sources().text(file)}, lines_{{file, 1, 1}} {}

  void read() {
    const ir::Location start = lines_.location;
    zero_ = build_.literals.sized("1'b0", start);
    one_ = build_.literals.sized("1'b1", start);
    for (skip_space(); !cursor_.at_end(); skip_space()) read_line();
    if (outputs_.empty()) tree_.error(start, "this circuit has no OUTPUT line");
    tie_or_report_undriven_nets();
    define_module(start);
  }

 private:
  struct Word {
    std::string_view text;
    ir::Location location;
  };

  struct Net {
    ir::Location location;  ///< Where it is driven, or else first used.
    bool is_driven = false;
    bool is_input = false;
    bool is_output = false;
    const ast::Expression* initial = nullptr;  ///< Set for a flip-flop.
  };

  struct FlipFlop {
    const ast::Expression* output;
    const ast::Expression* data;
  };

  void skip_space() {
    for (cursor_.take_while(is_space); cursor_.peek() == '#'; cursor_.take_while(is_space))
      cursor_.take_until("\n");
  }

  ir::Location here() { return lines_.advance(cursor_.text, cursor_.offset); }

  bool accept(std::string_view sign) {
    const TextCursor before = cursor_;
    skip_space();
    if (cursor_.accept(sign)) return true;
    cursor_ = before;
    return false;
  }

  /// A missing sign is reported where it should be, not on the next line.
  void expect(std::string_view sign, std::string_view wanted) {
    if (!accept(sign)) tree_.error(here(), fmt::format("expected {}", wanted));
  }

  Word read_word(std::string_view wanted) {
    skip_space();
    const ir::Location at = here();
    const std::string_view text = cursor_.take_while(is_bench_name_character);
    if (text.empty()) tree_.error(at, fmt::format("expected {}", wanted));
    return {text, at};
  }

  const ast::Identifier* use(const Word& word) {
    const Name name = build_.names.intern(word.text);
    if (nets_.try_emplace(name, Net{word.location}).second) order_.push_back(name);
    return tree_.make<ast::Identifier>(word.location, name);
  }

  Net& drive(const ast::Identifier& output) {
    Net& net = nets_[output.name];
    if (net.is_driven) {
      tree_.error(output.location, fmt::format("net '{}' is already driven on line {}", output.name.text(),
                                               net.location.line));
    }
    net.is_driven = true;
    net.location = output.location;
    return net;
  }

  void read_line() {
    const Word first = read_word("INPUT, OUTPUT or a net name");
    if (accept("=")) return read_cell(*use(first));
    const std::string keyword = to_lower(first.text);
    if (keyword != "input" && keyword != "output")
      tree_.error(first.location, "expected INPUT(net), OUTPUT(net) or net = GATE(inputs)");
    for (const ast::Expression* port : read_operands())
      add_port(port->as<ast::Identifier>(), keyword == "input");
  }

  void add_port(const ast::Identifier& port, bool is_input) {
    Net& net = nets_[port.name];
    if (is_input && !net.is_input) {
      drive(port).is_input = true;
      inputs_.push_back(&port);
    } else if (!is_input && !net.is_output) {
      net.is_output = true;
      outputs_.push_back(&port);
    }
  }

  std::vector<const ast::Expression*> read_operands() {
    expect("(", "'('");
    std::vector<const ast::Expression*> operands;
    if (accept(")")) return operands;
    do operands.push_back(use(read_word("a net name")));
    while (accept(","));
    expect(")", "',' or ')'");
    return operands;
  }

  std::vector<const ast::Expression*> read_operands(const Word& cell, std::size_t count) {
    std::vector<const ast::Expression*> operands = read_operands();
    if (operands.size() != count) {
      tree_.error(cell.location,
                  fmt::format("{} takes {} input(s), not {}", cell.text, count, operands.size()));
    }
    return operands;
  }

  void read_cell(const ast::Identifier& output) {
    drive(output);
    const Word cell = read_word("a gate");
    const std::string kind = to_lower(cell.text);
    if (const auto* gate = std::ranges::find(kBenchGates, kind, &BenchGate::name);
        gate != kBenchGates.end()) {
      read_gate(output, cell, gate->kind);
    } else if (kind == "dff" || kind == "dff0" || kind == "dff1") {
      add_flip_flop(output, read_operands(cell, 1)[0], kind == "dff1" ? one_ : zero_);
    } else if (kind == "dffrse") {
      read_abc_flip_flop(output, cell);
    } else if (kind == "vdd" || kind == "gnd") {
      if (accept("(")) expect(")", "')'");
      assign(&output, kind == "vdd" ? one_ : zero_);
    } else if (kind == "mux") {
      const std::vector<const ast::Expression*> operands = read_operands(cell, 3);
      assign(&output, tree_.make<ast::Conditional>(cell.location, operands[0], operands[1], operands[2]));
    } else if (kind == "lut") {
      read_lut(output);
    } else {
      tree_.error(cell.location, fmt::format("unknown gate '{}'", cell.text));
    }
  }

  void read_gate(const ast::Identifier& output, const Word& cell, ast::GateKind kind) {
    const bool is_unary = kind == ast::GateKind::Buf || kind == ast::GateKind::Not;
    std::vector<const ast::Expression*> terminals = is_unary ? read_operands(cell, 1) : read_operands();
    if (terminals.empty()) tree_.error(cell.location, fmt::format("{} needs an input", cell.text));
    terminals.insert(terminals.begin(), &output);
    cells_.push_back(tree_.make<ast::Gate>(output.location, kind, ast::kStrongDrive, Name{}, nullptr,
                                           ast::Expressions(),
                                           tree_.arena().copy(ast::Expressions(terminals))));
  }

  void add_flip_flop(const ast::Identifier& output, const ast::Expression* data,
                     const ast::Expression* initial) {
    nets_[output.name].initial = initial;
    flip_flops_.push_back({&output, data});
  }

  /// ABC writes each latch as `DFFRSE(d, gnd, gnd, gnd, gnd)`.
  void read_abc_flip_flop(const ast::Identifier& output, const Word& cell) {
    const std::vector<const ast::Expression*> operands = read_operands(cell, 5);
    for (const ast::Expression* control : std::span(operands).subspan(1)) {
      if (control->as<ast::Identifier>().name.text() != "gnd")
        tree_.error(control->location, "DFFRSE is supported only with its controls tied to gnd");
    }
    add_flip_flop(output, operands[0], zero_);
  }

  void read_lut(const ast::Identifier& output) {
    const Word table = read_word("a truth table such as 0x8");
    const std::string digits = to_lower(table.text);
    if (!digits.starts_with("0x") || digits.size() == 2 ||
        digits.find_first_not_of("0123456789abcdef", 2) != std::string::npos) {
      tree_.error(table.location, "expected a truth table such as 0x8");
    }
    const std::vector<const ast::Expression*> operands = read_operands();
    if (operands.size() > kMaxLutInputs)
      tree_.error(table.location, fmt::format("a LUT has at most {} inputs", kMaxLutInputs));
    const ast::Expression* bits =
        build_.literals.based(std::to_string(1U << operands.size()), "'h" + digits.substr(2), table.location);
    assign(&output, decision_tree(bits->as<ast::Number>(), operands, 0));
  }

  /// The part of a truth table from row `first` on, as nested conditionals. The first input varies fastest.
  const ast::Expression* decision_tree(const ast::Number& table, ast::Expressions inputs, std::size_t first) {
    const auto row = [&](std::size_t index) {
      return (table.value[index / ir::kWordBits] >> (index % ir::kWordBits)) & 1;
    };
    if (inputs.empty()) return row(first) != 0 ? one_ : zero_;
    const ast::Expressions rest = inputs.first(inputs.size() - 1);
    const std::size_t half = std::size_t{1} << rest.size();
    std::size_t equal = 0;
    while (equal < half && row(first + equal) == row(first + half + equal)) ++equal;
    const ast::Expression* if_zero = decision_tree(table, rest, first);
    if (equal == half) return if_zero;
    return tree_.make<ast::Conditional>(table.location, inputs.back(),
                                        decision_tree(table, rest, first + half), if_zero);
  }

  void assign(const ast::Expression* target, const ast::Expression* value) {
    cells_.push_back(tree_.make<ast::ContinuousAssign>(target->location, ast::kStrongDrive,
                                                       ast::Expressions(), target, value));
  }

  void tie_or_report_undriven_nets() {
    for (const Name name : order_) {
      const Net& net = nets_[name];
      if (net.is_driven) continue;
      if (const std::string lower = to_lower(name.text()); lower == "vdd" || lower == "gnd") {
        assign(tree_.make<ast::Identifier>(net.location, name), lower == "vdd" ? one_ : zero_);
      } else {
        tree_.sources().warn(net.location, fmt::format("net '{}' has no driver", name.text()));
      }
    }
  }

  /// A net that the file does not have, named `wanted` with as many `_` as that takes.
  const ast::Identifier* add_net(std::string wanted, ir::Location at) {
    while (nets_.contains(build_.names.intern(wanted))) wanted += '_';
    return use({wanted, at});
  }

  /// A Verilog port has one direction, so an input that is also an output gets a second name.
  void split_feedthroughs() {
    for (const ast::Identifier*& output : outputs_) {
      if (!nets_[output->name].is_input) continue;
      const ast::Identifier* copy = add_net(output->name.string() + "_out", output->location);
      nets_[copy->name].is_output = true;
      assign(copy, output);
      output = copy;
    }
  }

  void add_clock(ir::Location at) {
    const ast::Identifier* clock = add_net("clk", at);
    nets_[clock->name].is_input = true;
    inputs_.insert(inputs_.begin(), clock);
    const ast::TimingControl* edge =
        tree_.arena().make(ast::TimingControl{ast::TimingControl::Kind::Event, at, nullptr,
                                              tree_.list_of(ast::EventTerm{ast::Edge::Positive, clock})});
    for (const FlipFlop& flip_flop : flip_flops_) {
      const ir::Location line = flip_flop.output->location;
      const ast::Statement* sample = make_assignment(tree_, true, flip_flop.output, flip_flop.data, nullptr);
      cells_.push_back(tree_.make<ast::Process>(line, ast::ProcessKind::Always,
                                                tree_.make<ast::Timed>(line, edge, sample)));
    }
  }

  void declare_nets(ir::Location at) {
    const ast::DataType* wire = make_type(tree_, at, ast::TypeKind::Implicit);
    const ast::DataType* reg = make_type(tree_, at, ast::TypeKind::Reg);
    for (const Name name : order_) {
      const Net& net = nets_[name];
      const ast::Direction direction = net.is_input    ? ast::Direction::Input
                                       : net.is_output ? ast::Direction::Output
                                                       : ast::Direction::None;
      const bool is_reg = net.initial != nullptr;
      build_.scope.add_ports(
          net.location,
          {direction, is_reg ? ast::NetType::None : ast::NetType::Wire, false, is_reg ? reg : wire},
          tree_.list_of(ast::Declarator{name, net.location, {}, net.initial}));
    }
  }

  void define_module(ir::Location at) {
    DefinitionBuilder& definitions = build_.definitions;
    const std::string name = std::filesystem::path(tree_.sources().name(at.file)).stem().string();
    definitions.begin_module(at, build_.names.intern(name), ast::Lifetime::Default, false);
    split_feedthroughs();
    if (!flip_flops_.empty()) add_clock(at);
    for (const ast::Identifier* port : inputs_) definitions.add_port({port->name, port, port->location});
    for (const ast::Identifier* port : outputs_) definitions.add_port({port->name, port, port->location});
    definitions.end_header();
    declare_nets(at);
    for (const ast::Item* cell : cells_) build_.scope.add(cell);
    definitions.end_module();
  }

  const Builders& build_;
  TreeBuilder& tree_;
  TextCursor cursor_;
  LineCounter lines_;
  const ast::Expression* zero_ = nullptr;
  const ast::Expression* one_ = nullptr;

  std::unordered_map<Name, Net> nets_;
  std::vector<Name> order_;  ///< The nets as they first appear.
  std::vector<const ast::Identifier*> inputs_;
  std::vector<const ast::Identifier*> outputs_;
  std::vector<FlipFlop> flip_flops_;
  std::vector<const ast::Item*> cells_;
};

}  // namespace

void read_bench(std::uint32_t file, const Builders& builders) { BenchReader(file, builders).read(); }

}  // namespace vsim::frontend
