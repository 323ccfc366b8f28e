#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "frontend/synthesis/module_context.h"

namespace vsim::frontend::synthesis {

/// A set of single bits of signals.
class SignalBitSet {
 public:
  void insert(SignalWord word, std::uint32_t offset, std::uint32_t width) {
    std::vector<bool>& bits = words_[word];
    bits.resize(std::max<std::size_t>(bits.size(), offset + width));
    std::fill_n(bits.begin() + offset, width, true);
  }

  /// How many of these bits are in the set.
  std::uint32_t count(SignalWord word, std::uint32_t offset, std::uint32_t width) const {
    const auto found = words_.find(word);
    if (found == words_.end() || offset >= found->second.size()) return 0;
    const auto first = found->second.begin() + offset;
    return std::count(first, first + std::min<std::size_t>(width, found->second.size() - offset), true);
  }

 private:
  std::map<SignalWord, std::vector<bool>> words_;
};

}  // namespace vsim::frontend::synthesis
