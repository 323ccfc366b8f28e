#include "frontend/synthesis/choice.h"

#include <algorithm>

namespace vsim::frontend::synthesis {
namespace {

using Arms = std::vector<std::uint32_t>;

/// Indexing costs about a cell for each entry, or for each word of a table of constants; testing costs two
/// for each arm.
bool indexing_pays(const Choice& choice, std::span<const Bits> values, const Arms& special) {
  constexpr std::size_t kFewestArms = 4;
  if (choice.arm_by_index.empty() || special.size() < kFewestArms) return false;
  const bool are_constants = std::ranges::all_of(values, &Bits::is_constant);
  const std::size_t per_cell =
      are_constants ? std::max(ir::kWordBits / 2 / values[special[0]].width(), 1U) : 1;
  return choice.arm_by_index.size() / per_cell < 2 * special.size();
}

Bits choose_by_index(const Operators& operators, const Choice& choice, std::span<const Bits> values,
                     const Bits& usual) {
  std::vector<Bits> entries;
  for (const std::uint32_t arm : choice.arm_by_index)
    entries.push_back(values[arm].empty() ? usual : values[arm]);
  return operators.pick(choice.index, entries, usual);
}

/// For each of the first `count` arms, the condition that it runs.
std::vector<Bits> exclusive_conditions(const Operators& operators, const Choice& choice, std::size_t count) {
  std::vector<Bits> conditions;
  Bits taken = Bits::zeros(1);
  for (const Bits& condition : std::span(choice.conditions).first(count)) {
    conditions.push_back(operators.select(taken, condition, Bits::zeros(1)));
    taken = operators.bit_or(taken, condition);
  }
  return conditions;
}

/// One test for each distinct value.
Bits choose_among_exclusive(const Operators& operators, std::span<const Bits> conditions,
                            std::span<const Bits> values, Arms special, Bits result) {
  while (!special.empty()) {
    const Bits& value = values[special.front()];
    Bits any;
    std::erase_if(special, [&](std::uint32_t arm) {
      if (values[arm] != value) return false;
      any.append(conditions[arm]);
      return true;
    });
    result = operators.select(operators.reduce(ir::CellKind::ReduceOr, any), result, value);
  }
  return result;
}

}  // namespace

Bits choose(const Operators& operators, const Choice& choice, std::span<const Bits> values) {
  const Bits& usual = *std::find_if(values.rbegin(), values.rend(), [](const Bits& v) { return !v.empty(); });
  Arms special;
  for (std::uint32_t arm = 0; arm < values.size(); ++arm) {
    if (!values[arm].empty() && values[arm] != usual) special.push_back(arm);
  }
  if (special.empty()) return usual;
  if (indexing_pays(choice, values, special)) return choose_by_index(operators, choice, values, usual);
  if (choice.is_exclusive)
    return choose_among_exclusive(operators, choice.conditions, values, special, usual);

  // A chain of priorities needs a cell even for an arm that changes nothing. Exclusive conditions cost more,
  // but all variables share them.
  constexpr std::size_t kMostIdleArms = 1;
  const std::size_t count = special.back() + 1;
  if (count - special.size() > kMostIdleArms) {
    return choose_among_exclusive(operators, exclusive_conditions(operators, choice, count), values, special,
                                  usual);
  }
  Bits result = usual;
  for (std::size_t arm = count; arm-- > 0;) {
    if (!values[arm].empty()) result = operators.select(choice.conditions[arm], result, values[arm]);
  }
  return result;
}

}  // namespace vsim::frontend::synthesis
