#include "frontend/lower/behaviour_builder.h"

#include <array>

namespace vsim::frontend::lowering {

ir::SignalId BehaviourBuilder::add(ir::Variable variable) {
  behaviour_.variables.push_back(std::move(variable));
  return ir::SignalId{static_cast<std::uint32_t>(behaviour_.variables.size() - 1)};
}

ir::SignalId BehaviourBuilder::add_bit(std::uint32_t instance) {
  return add({.place = {instance, ir::kNone}});
}

ir::SignalId BehaviourBuilder::add_variable_like(ir::SignalId model) {
  return add({.type = behaviour_[model].type, .place = {behaviour_[model].place.instance, ir::kNone}});
}

ir::SignalId BehaviourBuilder::add_image(ir::NetId net, std::uint32_t instance) {
  const ir::SignalId image = add({.is_image = true, .place = {instance, ir::kNone}});
  behaviour_.inputs.push_back({.variable = image, .piece = {net}});
  return image;
}

ir::NetId BehaviourBuilder::add_output(ir::SignalId variable, std::uint32_t offset, unsigned width) {
  const ir::NetId net = cells_.external(ir::Driver::Behaviour, width);
  behaviour_.outputs.push_back({.variable = variable, .offset = offset, .net = net});
  return net;
}

std::pair<ir::NetId, ir::StatementId> BehaviourBuilder::add_toggle(std::uint32_t instance) {
  const ir::SignalId toggle = add({.is_two_state = true, .place = {instance, ir::kNone}});
  const ir::NetId net = add_output(toggle);
  const ir::ExpressionId flipped =
      code_.add(ir::Expression{.kind = ir::ExpressionKind::Not}, std::array{read(toggle)});
  return {net, assign(toggle, flipped)};
}

ir::ScopeId BehaviourBuilder::add_scope(ir::ScopePlace place) {
  behaviour_.scopes.push_back({.place = place});
  return ir::ScopeId{static_cast<std::uint32_t>(behaviour_.scopes.size() - 1)};
}

ir::ExpressionId BehaviourBuilder::read(ir::SignalId variable) {
  return code_.add(ir::Expression{
      .kind = ir::ExpressionKind::Signal, .type = behaviour_[variable].type, .attribute = index(variable)});
}

ir::ExpressionId BehaviourBuilder::change(ir::SignalId variable) {
  return code_.add(ir::Expression{.kind = ir::ExpressionKind::Change}, std::array{read(variable)});
}

ir::ExpressionId BehaviourBuilder::edge(ir::SignalId variable, ir::EdgeSet edges) {
  return code_.add(ir::Expression{.kind = ir::ExpressionKind::Edge, .attribute = edges},
                   std::array{read(variable)});
}

ir::StatementId BehaviourBuilder::assign(ir::SignalId variable, ir::ExpressionId value) {
  return code_.add(ir::Statement{.kind = ir::StatementKind::Assign}, std::array{read(variable), value});
}

ir::StatementId BehaviourBuilder::wait(std::span<const ir::ExpressionId> events, ir::StatementId body,
                                       ir::Location location) {
  return code_.add(ir::Statement{.kind = ir::StatementKind::EventWait, .location = location}, events,
                   std::array{body});
}

}  // namespace vsim::frontend::lowering
