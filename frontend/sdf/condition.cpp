#include "frontend/sdf/condition.h"

#include <algorithm>
#include <array>
#include <vector>

#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend::sdf {
namespace {

/// Longer conditions are compared as text, which bounds the recursion below.
constexpr std::size_t kLongestCondition = 2048;

/// A condition in canonical form: one operand, or several joined by an associative operator.
struct Term {
  std::vector<std::string> operands;
  char joiner = ' ';

  [[nodiscard]] std::string text() const {
    if (operands.size() == 1) return operands[0];
    std::vector<std::string> sorted = operands;
    std::ranges::sort(sorted);
    std::string joined;
    for (const std::string& operand : sorted) joined += (joined.empty() ? '(' : joiner) + operand;
    return joined + ')';
  }
};

Term negated(const Term& term) {
  const std::string text = term.text();
  return {{text.starts_with('!') ? text.substr(1) : '!' + text}};
}

Term equality(const Term& left, const Term& right) {
  if (right.text() == "1") return left;
  if (right.text() == "0") return negated(left);
  if (left.text() == "0" || left.text() == "1") return equality(right, left);
  return {{Term{{left.text(), right.text()}, '='}.text()}};
}

class ConditionParser {
 public:
  explicit ConditionParser(std::string_view text) : cursor_{text} {}

  /// Empty if the text is not understood.
  std::string parse() {
    const Term term = parse_level(0);
    return failed_ || !cursor_.at_end() ? "" : term.text();
  }

 private:
  /// The associative operators, loosest first.
  static constexpr auto kLevels = std::to_array<std::string_view>({"||", "&&", "|", "^", "&"});

  bool accept_operator(std::string_view sign) {
    const bool is_doubled = sign.size() == 1 && cursor_.peek(1) == sign[0];
    return !is_doubled && cursor_.accept(sign);
  }

  Term parse_level(std::size_t level) {
    if (level == kLevels.size()) return parse_equality();
    Term operand = parse_level(level + 1);
    Term chain{{}, kLevels[level][0]};
    const auto add = [&] {
      if (operand.joiner != chain.joiner) operand = {{operand.text()}};
      chain.operands.insert(chain.operands.end(), operand.operands.begin(), operand.operands.end());
    };
    for (; accept_operator(kLevels[level]); operand = parse_level(level + 1)) add();
    if (chain.operands.empty()) return operand;
    add();
    return chain;
  }

  Term parse_equality() {
    Term left = parse_unary();
    while (cursor_.looks_at("==") || cursor_.looks_at("!=")) {
      const bool is_unequal = cursor_.take(2) == "!=";
      cursor_.accept("=");
      left = equality(left, parse_unary());
      if (is_unequal) left = negated(left);
    }
    return left;
  }

  Term parse_unary() {
    if (cursor_.accept("!") || cursor_.accept("~")) return negated(parse_unary());
    if (cursor_.accept("(")) {
      Term inner = parse_level(0);
      failed_ = failed_ || !cursor_.accept(")");
      return inner;
    }
    const std::string_view word = cursor_.take_while([](char c) {
      return is_name_character(c) || std::string_view("'[]:./").find(c) != std::string_view::npos;
    });
    failed_ = failed_ || word.empty();
    const bool is_bit = word.size() >= 3 && word.size() <= 4 && word[word.size() - 3] == '\'';
    return {{std::string(is_bit ? word.substr(word.size() - 1) : word)}};
  }

  TextCursor cursor_;
  bool failed_ = false;
};

}  // namespace

std::string canonical_condition(std::string_view text) {
  std::string plain(text);
  std::erase_if(plain, [](char c) { return is_space(c) || c == '\\'; });
  const std::string canonical = plain.size() <= kLongestCondition ? ConditionParser(plain).parse() : "";
  return canonical.empty() ? plain : canonical;
}

}  // namespace vsim::frontend::sdf
