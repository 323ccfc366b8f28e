#include "frontend/lower/first_images.h"

#include <algorithm>
#include <unordered_map>

#include "ir/depth_first.h"
#include "ir/evaluate.h"
#include "ir/word_operations.h"

namespace vsim::frontend::lowering {
namespace {

/// The nets before any process waits. Constants arrive only then, as in Icarus.
class FirstNets {
 public:
  FirstNets(const ir::Netlist& netlist, std::unordered_map<ir::NetId, ir::Word> given,
            const std::vector<ir::NetId>& block_outputs)
      : netlist_(netlist), follows_block_(netlist.size()) {
    values_.reserve(netlist.size());
    for (const ir::Cell& cell : netlist.cells) values_.push_back(ir::Word::all_x(cell.width));
    for (const auto& [net, value] : given) values_[index(net)] = value;
    for (const ir::NetId net : block_outputs) follows_block_[index(net)] = true;
    std::vector<ir::Word> operands;
    const auto leave = [&](ir::NetId net) {
      if (given.contains(net)) return;
      operands.clear();
      for (const ir::NetId input : netlist.inputs(net)) {
        operands.push_back(values_[index(input)]);
        if (follows_block_[index(input)]) follows_block_[index(net)] = true;
      }
      const auto is_known = [&](ir::NetId input) {
        return values_[index(input)] != ir::Word::all_x(netlist[input].width);
      };
      if (is_pure(netlist[net].kind) && std::ranges::any_of(netlist.inputs(net), is_known))
        values_[index(net)] = evaluate(netlist, netlist[net], operands);
    };
    walk_depth_first(netlist, [](ir::NetId) {}, leave, [](ir::NetId, std::uint32_t) {});
  }

  ir::Logic value(ir::NetPiece piece, bool with_constants) const {
    const ir::Cell& cell = netlist_[piece.net];
    const bool is_constant = with_constants && cell.kind == ir::CellKind::Constant;
    const ir::Word bits =
        ir::word::slice(is_constant ? netlist_.constants[cell.attribute] : values_[index(piece.net)],
                        piece.offset, piece.width);
    return ir::Logic::of_words(piece.width, {&bits, 1});
  }
  bool follows_block(ir::NetId net) const { return follows_block_[index(net)]; }

 private:
  const ir::Netlist& netlist_;
  std::vector<ir::Word> values_;
  std::vector<bool> follows_block_;
};

}  // namespace

std::set<ir::SignalId> set_first_images(ir::Design& design, const CellOrigins& origins,
                                        const ir::EarlyValues& early) {
  std::unordered_map<ir::NetId, ir::Word> given;
  if (early.everywhere) given = *early.everywhere;
  std::vector<ir::NetId> block_outputs;
  origins.for_each_block_output([&](const BlockOutput& output) {
    if (!output.is_logic) return;
    // Without SystemVerilog's rule an initial value is a change, which the behaviour must see at once.
    if (!early.everywhere && output.first_value != ir::Word::all_x(design.netlist[output.net].width)) return;
    given[output.net] = output.first_value;
    block_outputs.push_back(output.net);
  });
  ir::Behaviour& behaviour = design.behaviour;
  if (given.empty() || behaviour.inputs.empty()) return {};
  const FirstNets nets(design.netlist, std::move(given), block_outputs);

  std::set<ir::SignalId> lagging;
  for (auto input = behaviour.inputs.begin(); input != behaviour.inputs.end();) {
    const ir::SignalId id = input->variable;
    ir::Variable& image = behaviour.variables[index(id)];
    const ir::Logic blank =
        ir::Logic::filled(image.type.width, image.is_two_state ? ir::Bit::Zero : ir::Bit::X);
    const auto feeds = std::ranges::equal_range(behaviour.inputs, id, {}, &ir::InputBinding::variable);
    input = feeds.end();
    const bool lags = std::ranges::any_of(
        feeds, [&](const ir::InputBinding& feed) { return nets.follows_block(feed.piece.net); });
    ir::Logic first = blank;
    for (const ir::InputBinding& feed : feeds) {
      const ir::Logic value = nets.value(feed.piece, lags);
      if (!image.is_array() && (!image.is_two_state || value.is_known())) first.insert(feed.offset, value);
    }
    // A made-up image, such as that of strengths, has no unknown value to start from.
    const bool is_made_up = image.place.signal == ir::kNone && image.type.width != 1;
    if (image.type.is_real || is_made_up || (!lags && first == blank)) continue;
    if (lags) lagging.insert(id);
    image.initial = static_cast<std::uint32_t>(behaviour.code.constants.size());
    behaviour.code.constants.push_back(std::move(first));
  }
  return lagging;
}

}  // namespace vsim::frontend::lowering
