#include "runtime/stimulus/scoreboard.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/stimulus/csv.h"
#include "runtime/stimulus/vector_value.h"

namespace vsim::runtime::stimulus {

Scoreboard::Scoreboard(const ir::Design& design, const Plan& plan, Score score)
    : design_(design), plan_(plan), score_(std::move(score)) {
  if (plan.outputs_path.empty()) return;
  std::string header = "cycle";
  for (const bool outputs : {false, true}) {
    for (std::uint32_t port = 0; port < plan.roles.size(); ++port) {
      if (plan.roles[port] == Role::Clock || (plan.roles[port] == Role::Output) != outputs) continue;
      columns_.push_back(port);
      header += ',' + csv_quote(column_name(design.ports[port].name));
    }
  }
  file_ = std::make_unique<ir::store::OutputFile>(plan.outputs_path, score_.outputs_bytes);
  if (score_.outputs_bytes == 0) file_->write(header + '\n');
}

void Scoreboard::check(std::span<const ir::Logic> values) {
  constexpr std::size_t kMostMessages = 20;
  const std::size_t row = score_.cycles - plan_.first_vector_cycle;
  for (std::uint32_t port = 0; port < values.size(); ++port) {
    if (plan_.roles[port] != Role::Output) continue;
    const std::optional<ir::Logic> expected = plan_.vectors->value(row, port);
    if (!expected) continue;
    ++score_.checks;
    if (*expected == values[port] || ++score_.mismatches > kMostMessages) continue;
    score_.first_mismatches.push_back(fmt::format("{}:{}: error: mismatch in cycle {}: {} is {}, expected {}",
                                                  plan_.vectors->path(), plan_.vectors->line(row),
                                                  score_.cycles, design_.ports[port].name,
                                                  format_value(values[port]), format_value(*expected)));
  }
}

void Scoreboard::add_cycle(std::span<const ir::Logic> values) {
  if (plan_.vectors && score_.cycles >= plan_.first_vector_cycle) check(values);
  if (file_) {
    std::string row = std::to_string(score_.cycles);
    for (const std::uint32_t port : columns_) row.append(1, ',').append(format_value(values[port]));
    file_->write(row + '\n');
  }
  ++score_.cycles;
}

const Score& Scoreboard::flush(std::span<const ir::Logic> values) {
  score_.unknown_outputs.clear();
  for (std::uint32_t port = 0; port < values.size() && score_.cycles != 0; ++port) {
    const auto has_x = [](const ir::Word& word) { return (word.value & word.unknown) != 0; };
    if (plan_.roles[port] == Role::Output && std::ranges::any_of(values[port].words, has_x)) {
      score_.unknown_outputs.push_back(design_.ports[port].name);
    }
  }
  if (file_) {
    file_->flush();
    score_.outputs_bytes = file_->size();
  }
  return score_;
}

}  // namespace vsim::runtime::stimulus
