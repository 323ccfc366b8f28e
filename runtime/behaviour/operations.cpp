#include "runtime/behaviour/operations.h"

#include <algorithm>
#include <optional>

#include "ir/wide_operations.h"
#include "ir/word_operations.h"

namespace vsim::runtime::behaviour {
namespace {

namespace wide = ir::wide;

/// The bits that `count` of them from `offset` up have in common with a value of `total`.
struct Overlap {
  Overlap(std::uint32_t total, std::int64_t offset, std::uint32_t count) {
    if (offset >= total || offset <= -std::int64_t{count}) return;
    in_whole = std::max<std::int64_t>(offset, 0);
    in_part = in_whole - offset;
    length = std::min<std::int64_t>(offset + count, total) - in_whole;
  }

  std::int64_t in_whole = 0;
  std::int64_t in_part = 0;
  std::int64_t length = 0;
};

/// One evaluation of an operator.
class Evaluation {
 public:
  Evaluation(const ir::Code& code, const codegen::process::Operation& operation, const ir::Word* slots,
             ir::Word* out)
      : code_(code),
        node_(code[operation.node]),
        operands_(operation.operands),
        slots_(slots),
        width_(node_.type.width),
        out_(out, ir::word_count(width_)) {}

  void run() {
    if (type(0).is_real || node_.type.is_real) return run_with_allocation();
    if (node_.kind <= ir::ExpressionKind::SignExtend) return rearrange();
    if (const std::optional<ir::Word> truth = test()) {
      out_[0] = *truth;
    } else {
      compute();
    }
  }

 private:
  ir::Type type(std::size_t operand) const { return code_[code_.operands(node_)[operand]].type; }
  wide::In in(std::size_t operand) const {
    return {slots_ + operands_[operand], ir::word_count(type(operand).width)};
  }

  void rearrange() {
    using enum ir::ExpressionKind;
    const std::uint32_t from = type(0).width;
    out_.back() = {};
    switch (node_.kind) {
      case Slice: return wide::copy_bits(out_, 0, in(0), node_.attribute, width_);
      case Select: return select(from);
      case Concat:
        for (std::uint32_t part = 0, offset = width_; part < operands_.size(); ++part) {
          offset -= type(part).width;
          wide::copy_bits(out_, offset, in(part), 0, type(part).width);
        }
        return;
      case Replicate:
        if (from == 1) return wide::fill(out_, width_, in(0)[0].bit(0));
        for (std::uint32_t offset = 0; offset < width_; offset += from)
          wide::copy_bits(out_, offset, in(0), 0, from);
        return;
      default:
        std::ranges::copy(in(0), out_.begin());
        wide::fill_bits(
            out_, from, width_ - from,
            node_.kind == SignExtend ? wide::read_bits(in(0), from - 1, 1).bit(0) : ir::Bit::Zero);
    }
  }

  void select(std::uint32_t from) {
    const ir::Word offset = to_index(in(1).data(), type(1).width, type(1).is_signed);
    const Overlap overlap(from, offset.unknown != 0 ? from : static_cast<std::int64_t>(offset.value), width_);
    if (overlap.length != width_) wide::fill(out_, width_, ir::Bit::X);
    wide::copy_bits(out_, overlap.in_part, in(0), overlap.in_whole, overlap.length);
  }

  std::optional<ir::Word> test() const {
    using enum ir::ExpressionKind;
    const auto less = [&](std::size_t a, std::size_t b) {
      return ir::Word::of(wide::less(in(a), in(b), type(0).width, type(0).is_signed));
    };
    switch (node_.kind) {
      case ReduceAnd: return ir::Word::of(wide::reduce_and(in(0), type(0).width));
      case ReduceOr: return ir::Word::of(wide::reduce_or(in(0)));
      case ReduceXor: return ir::Word::of(wide::reduce_xor(in(0)));
      case Equal: return ir::Word::of(wide::equal(in(0), in(1)));
      case CaseEqual: return ir::word::of(std::ranges::equal(in(0), in(1)));
      case WildcardEqual: return ir::Word::of(wide::wildcard_equal(in(0), in(1)));
      case Less: return less(0, 1);
      case Greater: return less(1, 0);
      case LessEqual: return ir::word::bit_not(less(1, 0), 1);
      case GreaterEqual: return ir::word::bit_not(less(0, 1), 1);
      default: return std::nullopt;
    }
  }

  void compute() {
    using enum ir::ExpressionKind;
    switch (node_.kind) {
      case TwoState: return wide::two_state(out_, in(0));
      case Not: return wide::bit_not(out_, in(0), width_);
      case And: return wide::bit_and(out_, in(0), in(1));
      case Or: return wide::bit_or(out_, in(0), in(1));
      case Xor: return wide::bit_xor(out_, in(0), in(1));
      case Negate: return wide::negate(out_, in(0), width_);
      case Add: return wide::add(out_, in(0), in(1), width_);
      case Subtract: return wide::subtract(out_, in(0), in(1), width_);
      case Multiply: return wide::multiply(out_, in(0), in(1), width_);
      case ShiftLeft: return wide::shift_left(out_, in(0), in(1), width_);
      case ShiftRight: return wide::shift_right(out_, in(0), in(1), width_, false);
      case ShiftRightSigned: return wide::shift_right(out_, in(0), in(1), width_, true);
      case Conditional:
        // The code before has dealt with a condition that is 1.
        if (in(0)[0].unknown != 0) return wide::merge(out_, in(1), in(2));
        std::ranges::copy(in(2), out_.begin());
        return;
      default: return run_with_allocation();
    }
  }

  void run_with_allocation() {
    std::vector<ir::Logic> values;
    values.reserve(operands_.size());
    for (std::size_t operand = 0; operand < operands_.size(); ++operand) {
      values.push_back(ir::Logic::of_words(type(operand).width, in(operand)));
    }
    std::ranges::copy(ir::apply_operator(code_, node_, values).words, out_.begin());
  }

  const ir::Code& code_;
  const ir::Expression& node_;
  std::span<const codegen::process::Slot> operands_;
  const ir::Word* slots_;
  std::uint32_t width_;
  wide::Out out_;
};

}  // namespace

void operate(const ir::Code& code, const codegen::process::Operation& operation, const ir::Word* slots,
             ir::Word* out) {
  Evaluation(code, operation, slots, out).run();
}

ir::Word select_bits(const ir::Word* whole, std::uint32_t total, std::int64_t offset, unsigned width) {
  const Overlap overlap(total, offset, width);
  ir::Word bits = ir::Word::all_x(width);
  wide::copy_bits({&bits, 1}, overlap.in_part, {whole, ir::word_count(total)}, overlap.in_whole,
                  overlap.length);
  return bits;
}

void insert_bits(ir::Word* whole, std::uint32_t total, std::int64_t offset, unsigned width, ir::Word bits) {
  const Overlap overlap(total, offset, width);
  wide::copy_bits({whole, ir::word_count(total)}, overlap.in_whole, {&bits, 1}, overlap.in_part,
                  overlap.length);
}

ir::Word to_index(const ir::Word* number, std::uint32_t width, bool is_signed) {
  constexpr ir::Word kUnknown = ir::Word::all_x(ir::kWordBits);
  const ir::Word low =
      is_signed ? ir::word::sign_extend(number[0], std::min(width, ir::kWordBits), ir::kWordBits) : number[0];
  const bool is_negative = static_cast<std::int64_t>(low.value) < 0;
  if (low.unknown != 0 || (is_negative && !is_signed)) return kUnknown;
  for (std::uint32_t word = 1; word < ir::word_count(width); ++word) {
    if (number[word] != ir::Word{is_negative ? ir::low_mask(width - word * ir::kWordBits) : 0, 0})
      return kUnknown;
  }
  return low;
}

bool matches(const ir::Word* a, const ir::Word* b, std::uint32_t words, ir::CaseMatch match) {
  if (match == ir::CaseMatch::Exact) return std::equal(a, a + words, b);
  return match == ir::CaseMatch::IgnoreZ ? wide::casez_equal({a, words}, {b, words})
                                         : wide::casex_equal({a, words}, {b, words});
}

}  // namespace vsim::runtime::behaviour
