#include "ir/dump.h"

#include <fmt/core.h>

#include <array>

namespace vsim::ir {
namespace {

constexpr std::array kCellNames{
    "constant",       "external",    "slice",         "concat",     "sign_extend", "and",
    "nand",           "or",          "nor",           "xor",        "xnor",        "reduce_and",
    "reduce_or",      "reduce_xor",  "equal",         "case_equal", "casez_equal", "casex_equal",
    "less",           "less_signed", "add",           "subtract",   "multiply",    "divide",
    "divide_signed",  "modulo",      "modulo_signed", "shift_left", "shift_right", "shift_right_signed",
    "extract",        "mux",         "select",        "blend",      "bufif",       "resolve_tri",
    "resolve_and",    "resolve_or",  "strength",      "table",      "udp",         "latch",
    "awake",          "memory_read", "feedback",      "transport",  "register",    "memory_write",
    "sequential_udp", "path_delay",  "timing_check"};
static_assert(kCellNames.size() == static_cast<std::size_t>(CellKind::TimingCheck) + 1);

std::string literal(Word word, unsigned width) {
  return "'b" + Logic::of_words(width, {&word, 1}).to_binary();
}

std::string attribute_text(const Netlist& netlist, const Cell& cell) {
  using enum CellKind;
  switch (cell.kind) {
    case Constant: return " " + literal(netlist.constants[cell.attribute], cell.width);
    case External:
      return static_cast<Driver>(cell.attribute) == Driver::Behaviour ? " behaviour" : " stimulus";
    case Slice: return fmt::format(" from {}", cell.attribute);
    case Latch: return " starts " + literal(netlist.constants[cell.attribute], cell.width);
    case Transport: return fmt::format(" after {}", netlist.ticks[cell.attribute]);
    case Register: {
      const Clocking& clocking = netlist.clockings[cell.attribute];
      return fmt::format(" after {} starts {}", clocking.delay, literal(clocking.initial, cell.width));
    }
    case MemoryRead: return fmt::format(" memory {}", cell.attribute);
    case MemoryWrite: return fmt::format(" memory {}", index(netlist.clockings[cell.attribute].memory));
    case Table:
    case Strength:
    case Udp:
    case SequentialUdp:
    case PathDelay:
    case TimingCheck: return fmt::format(" by {}", cell.attribute);
    default: return "";
  }
}

std::string piece_text(NetPiece piece) {
  return fmt::format("%{}[{}+:{}]", index(piece.net), piece.offset, piece.width);
}

std::string variable_text(const Design& design, SignalId variable) {
  const SignalPlace place = design.behaviour[variable].place;
  return fmt::format("v{} {}", index(variable),
                     place.signal == kNone ? "(made up)" : signal_path(design.names, place));
}

}  // namespace

void dump_netlist(const Netlist& netlist, std::FILE* out) {
  for (std::uint32_t net = 0; net < netlist.size(); ++net) {
    const Cell& cell = netlist.cells[net];
    std::string line =
        fmt::format("%{}:{} = {}", net, cell.width, kCellNames[static_cast<std::size_t>(cell.kind)]);
    for (const NetId input : netlist.inputs(cell)) line += fmt::format(" %{}", index(input));
    line += attribute_text(netlist, cell);
    if (cell.delay != 0) {
      const Delay& delay = netlist.delays[cell.delay];
      line += fmt::format(" #({},{},{})", delay.rise, delay.fall, delay.turn_off);
    }
    fmt::print(out, "{}\n", line);
  }
}

void dump_names(const NameTable& names, std::FILE* out) {
  for (std::uint32_t instance = 0; instance < names.instances.size(); ++instance) {
    for (std::uint32_t signal = 0; signal < names.module_of(instance).signals.size(); ++signal) {
      std::string value;
      if (const auto variable = variable_of(names, {instance, signal}))
        value = fmt::format(" v{}", *variable);
      for (const NetPiece& piece : pieces_of(names, {instance, signal})) value += " " + piece_text(piece);
      if (!value.empty()) fmt::print(out, "{} ={}\n", signal_path(names, {instance, signal}), value);
    }
  }
}

void dump_behaviour(const Design& design, std::FILE* out) {
  const Behaviour& behaviour = design.behaviour;
  const auto print_origin = [&](const char* what, ScopeId scope, Location location) {
    fmt::print(out, "{} in {} at {}:{}\n", what, scope_path(design.names, behaviour[scope].place),
               design.files[location.file], location.line);
  };
  for (const Process& process : behaviour.processes) print_origin("process", process.scope, process.location);
  for (const BehaviourAssignment& assignment : behaviour.assignments) {
    print_origin("assignment", assignment.scope, assignment.location);
  }
  for (const InputBinding& input : behaviour.inputs) {
    fmt::print(out, "{} word {} bit {} <- {}\n", variable_text(design, input.variable), input.word,
               input.offset, piece_text(input.piece));
  }
  for (const OutputBinding& output : behaviour.outputs) {
    fmt::print(out, "{} word {} bit {} -> %{}\n", variable_text(design, output.variable), output.word,
               output.offset, index(output.net));
  }
  for (const MemoryBinding& shared : behaviour.memories) {
    fmt::print(out, "{} bit {} <-> memory {}\n", variable_text(design, shared.variable), shared.offset,
               index(shared.memory));
  }
}

}  // namespace vsim::ir
