// The values of number, time and string tokens.
#pragma once

#include <string_view>

#include "frontend/syntax/tree_builder.h"

namespace vsim::frontend {

/// Turns the text of a token, whose shape the lexer has checked, into a node.
class Literals {
 public:
  explicit Literals(TreeBuilder& tree) : tree_(tree) {}

  /// `12_000`.
  const ast::Expression* decimal(std::string_view digits, ir::Location at);
  /// `'sh ff`, with its size or an empty one.
  const ast::Expression* based(std::string_view size, std::string_view text, ir::Location at);
  /// `8'hff`.
  const ast::Expression* sized(std::string_view text, ir::Location at);
  /// `'1`.
  const ast::Expression* fill(std::string_view text, ir::Location at);
  const ast::Expression* real(std::string_view text, ir::Location at);
  /// `1.5ns`.
  const ast::Expression* time(std::string_view text, ir::Location at);
  /// With its quotes.
  const ast::Expression* string(std::string_view text, bool is_system_verilog, ir::Location at);

 private:
  /// Digits as bits, in planes as in ast::Number.
  struct Bits {
    std::vector<std::uint64_t> value;
    std::vector<std::uint64_t> unknown;
    std::size_t count = 0;
  };

  void read_decimal(std::string_view digits, ir::Location at);
  void read_power_of_two(std::string_view digits, unsigned digit_bits, ir::Location at);
  [[nodiscard]] std::size_t significant_bits() const;
  std::uint32_t read_size(std::string_view digits, ir::Location at);
  double read_real(std::string_view text, ir::Location at);
  ast::Number* finish(std::size_t width, bool is_signed, bool is_sized, ir::Location at);

  TreeBuilder& tree_;
  Bits bits_;  ///< Of the literal being read; kept to spare allocations.
  std::size_t stored_bytes_ = 0;
};

}  // namespace vsim::frontend
