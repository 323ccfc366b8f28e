#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace vsim::runtime::waves {

/// A set of small numbers that gives them back in rising order, at a cost that follows their count.
class WorkSet {
 public:
  explicit WorkSet(std::size_t limit = 0) : members_(limit / 64 + 1), blocks_(limit / 4096 + 1) {}

  void insert(std::uint32_t number) {
    members_[number / 64] |= std::uint64_t{1} << number % 64;
    blocks_[number / 4096] |= std::uint64_t{1} << number / 64 % 64;
  }
  void insert(std::span<const std::uint32_t> numbers) {
    for (const std::uint32_t number : numbers) insert(number);
  }

  /// Empties the set. `visit` may insert numbers above the one it is given.
  template <class Visit>
  void drain(Visit visit) {
    for (std::uint32_t block = 0; block < blocks_.size(); ++block) {
      while (blocks_[block] != 0) {
        const std::uint32_t word = block * 64 + take_lowest(blocks_[block]);
        while (members_[word] != 0) visit(word * 64 + take_lowest(members_[word]));
      }
    }
  }

 private:
  static std::uint32_t take_lowest(std::uint64_t& bits) {
    return std::countr_zero(std::exchange(bits, bits & (bits - 1)));
  }

  std::vector<std::uint64_t> members_;
  std::vector<std::uint64_t> blocks_;  ///< A bit for each word of `members_` that may be other than 0.
};

/// For each of some numbers, a list of others.
class Fanout {
 public:
  using Link = std::pair<std::uint32_t, std::uint32_t>;

  Fanout() = default;
  Fanout(std::size_t sources, std::span<const Link> links) : first_(sources + 2), targets_(links.size()) {
    for (const Link& link : links) ++first_[link.first + 2];
    for (std::size_t i = 1; i < first_.size(); ++i) first_[i] += first_[i - 1];
    for (const Link& link : links) targets_[first_[link.first + 1]++] = link.second;
  }

  std::span<const std::uint32_t> operator[](std::uint32_t source) const {
    return {targets_.data() + first_[source], targets_.data() + first_[source + 1]};
  }

 private:
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> targets_;
};

}  // namespace vsim::runtime::waves
