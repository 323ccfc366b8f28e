#include "frontend/synthesis/sensitivity.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/synthesis/process_cells.h"
#include "frontend/synthesis/refusal.h"
#include "ir/code_walk.h"
#include "ir/evaluate.h"

namespace vsim::frontend::synthesis {
namespace {

constexpr std::size_t kMostWakers = 8192;

}  // namespace

Sensitivity::Sensitivity(const ModuleContext& context, const ir::Statement& event_control, SignalBitSet own)
    : context_(context), own_(std::move(own)) {
  const ir::Code& code = context.module.code;
  for (const ir::ExpressionId event : code.operands(event_control)) {
    const ir::ExpressionId source = code.operands(event)[0];
    const ir::Expression& node = code[source];
    if (ir::names_signal(node.kind) && context.storage_of(node.signal()) == Storage::Scratch) continue;
    ir::for_each_expression(code, source, [&](ir::ExpressionId part) {
      if (ir::names_signal(code[part].kind) && context.early_signals.contains(code[part].signal()))
        starts_known_ = true;
    });
    if (node.kind == ir::ExpressionKind::Signal && context.module[node.signal()].is_array()) {
      add_array(node.signal());
    } else {
      add_value(expression_cells(context, source));
    }
  }
}

void Sensitivity::add_array(ir::SignalId array) {
  const ir::Signal& signal = context_.module[array];
  if (signal.is_dynamic) throw Refusal{kUsesDynamicArray};
  if (signal.reference != ir::kNone) throw Refusal{"uses an array of another module"};
  if (context_.storage_of(array) == Storage::Memory) {
    listed_memories_.insert(array);
    // A read at no address stands for all words: see `wake_on_memory_writes`.
    for (std::uint32_t offset = 0; offset < signal.type.width; offset += ir::kWordBits)
      wakers_.push_back(context_.read_column(array, offset, Bits::unknown(1)));
    return;
  }
  for (std::uint64_t word = 0; word < signal.word_count(); ++word) {
    add_value(Bits::of_signal(array, word, 0, signal.type.width));
  }
}

void Sensitivity::add_value(const Bits& value) {
  for (const Piece& piece : value.pieces()) {
    if (piece.is_constant()) continue;
    const SignalWord word{ir::SignalId{piece.id}, piece.word};
    Bits waker(piece);
    if (piece.source == Piece::Source::Net) {
      listed_nets_.insert(context_.cells().net(waker));
    } else {
      listed_bits_.insert(word, piece.offset, piece.width);
    }
    // Before the process has run, its own variables change only to their initial values, unless those are
    // early.
    if (piece.source == Piece::Source::Signal && own_.count(word, piece.offset, piece.width) != 0) {
      const Bits initial = context_.early_signals.contains(word.first)
                               ? Bits::unknown(piece.offset + piece.width)
                               : context_.initial_value(word);
      waker = {};
      for (std::uint32_t bit = 0; bit < piece.width; ++bit) {
        const std::uint32_t position = piece.offset + bit;
        waker.append(own_.count(word, position, 1) != 0 ? initial.bit(position) : Bits(piece.slice(bit, 1)));
      }
    }
    for (Bits& part : waker.split()) {
      if (!part.is_all(ir::Bit::X)) wakers_.push_back(std::move(part));
    }
  }
  if (wakers_.size() > kMostWakers) throw Refusal{"waits for very many signals"};
}

/// True for a net whose changes wake the process or come from it, and false for one computed from others.
bool Sensitivity::is_covered_input(ir::NetId net) {
  if (listed_nets_.contains(net)) return true;
  const ir::Cell& cell = context_.cells().netlist()[net];
  ir::SignalId signal = ir::kNoSignal;
  if (cell.kind == ir::CellKind::MemoryRead) {
    signal = context_.cells().fragment().memories[cell.attribute].signal;
    if (listed_memories_.contains(signal)) return false;
  } else if (cell.kind == ir::CellKind::External) {
    const SignalTap& tap = context_.cells().tap(net);
    const SignalWord word{tap.signal, tap.word};
    signal = tap.signal;
    std::uint32_t covered = 0;
    for (std::uint32_t bit = tap.offset; bit < tap.offset + cell.width; ++bit) {
      const bool is_own = own_.count(word, bit, 1) != 0;
      if (is_own && !context_.initial_value(word).bit(bit).is_all(ir::Bit::X)) starts_known_ = true;
      covered += is_own || listed_bits_.count(word, bit, 1) != 0 ? 1 : 0;
    }
    if (covered == cell.width) return true;
  } else {
    return false;
  }
  throw Refusal{
      fmt::format("reads `{}`, which is not in its sensitivity list", context_.module[signal].name)};
}

void Sensitivity::check_covers(std::span<const Bits> results) {
  std::vector<ir::NetId> pending;
  for (const Bits& result : results) {
    for (const ir::NetId net : context_.cells().nets(result)) pending.push_back(net);
  }
  const ir::Netlist& netlist = context_.cells().netlist();
  std::vector<ir::NetId> computed;
  while (!pending.empty()) {
    const ir::NetId net = pending.back();
    pending.pop_back();
    if (!asleep_.emplace(net, ir::Word::all_x(netlist[net].width)).second || is_covered_input(net)) continue;
    if (netlist[net].kind != ir::CellKind::MemoryRead) computed.push_back(net);
    pending.insert(pending.end(), netlist.inputs(net).begin(), netlist.inputs(net).end());
  }
  std::ranges::sort(computed);
  std::vector<ir::Word> inputs;
  for (const ir::NetId net : computed) {
    inputs.clear();
    for (const ir::NetId input : netlist.inputs(net)) inputs.push_back(asleep_.at(input));
    asleep_[net] = ir::evaluate(netlist, netlist[net], inputs);
  }
}

Bits Sensitivity::while_asleep(const Bits& result) const {
  Bits value;
  if (starts_known_) return value;
  for (const ir::NetId net : context_.cells().nets(result)) {
    value.append(Bits::of(asleep_.at(net), context_.cells().netlist()[net].width));
  }
  return value;
}

Bits Sensitivity::awake() const {
  if (wakers_.empty()) return Bits::zeros(1);
  if (std::ranges::any_of(wakers_, &Bits::is_constant)) return Bits::ones(1);
  return context_.cells().cell(ir::CellKind::Awake, 1, wakers_);
}

}  // namespace vsim::frontend::synthesis
