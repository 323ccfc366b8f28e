// A system call's view of its arguments and result.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "codegen/process/program.h"

namespace vsim::runtime::behaviour {

class Argument {
 public:
  using Kind = codegen::process::ArgumentSite::Kind;

  Argument(const codegen::process::ArgumentSite& site, ir::Word* slots) : site_(site), slots_(slots) {}

  Kind kind() const { return site_.kind; }
  ir::Type type() const { return site_.type; }
  bool has_sign_column() const { return type().is_signed && site_.has_sign_column; }
  /// The scope, or the variable if the argument is all of one.
  std::uint32_t id() const { return site_.id; }
  /// Of a `Kind::Text`.
  const std::string& literal() const { return site_.text; }

  std::span<const ir::Word> words() const { return {slots_ + site_.slot, ir::word_count(site_.type.width)}; }
  ir::Logic logic() const { return ir::Logic::of_words(site_.type.width, words()); }
  bool is_known() const;
  /// The low 64 bits, or a real rounded; x and z count as 0.
  std::int64_t integer() const;
  double real() const;
  /// The characters, without zero bytes.
  std::string text() const;
  /// One bit as `%v` prints it.
  std::string strength(std::uint32_t bit) const;

  // For a target. Each converts as an assignment would.
  void set(const ir::Logic& value, bool is_signed) const;
  void set_integer(std::int64_t value) const;
  void set_real(double value) const;
  void set_text(std::string_view text) const;

 private:
  void set_words(std::span<const ir::Word> words) const;

  const codegen::process::ArgumentSite& site_;
  ir::Word* slots_;
};

/// One execution of a system call.
class Call {
 public:
  Call(const codegen::process::SystemSite& site, ir::Word* slots) : site_(site), slots_(slots) {}

  const ir::CallSite& site() const { return site_.call; }
  ir::SystemCall task() const { return site_.call.call; }
  std::string_view name() const { return describe(task()).name; }

  std::size_t size() const { return site_.arguments.size(); }
  Argument operator[](std::size_t position) const { return {site_.arguments[position], slots_}; }
  bool has(std::size_t position) const {
    return position < size() && site_.arguments[position].kind != Argument::Kind::Omitted;
  }

  void give(ir::Word result) const { slots_[site_.result] = result; }
  void give_real(double result) const { give({std::bit_cast<std::uint64_t>(result), 0}); }
  /// As 32 bits.
  void give_integer(std::int64_t result) const { give({static_cast<std::uint32_t>(result), 0}); }
  /// Drops the zero bytes, which a string cannot hold. Returns false if the rest is too long for the result.
  bool give_text(std::string& text) const;

 private:
  const codegen::process::SystemSite& site_;
  ir::Word* slots_;
};

}  // namespace vsim::runtime::behaviour
