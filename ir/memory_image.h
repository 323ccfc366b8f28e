#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "ir/word.h"

namespace vsim::ir {

/// The words of a large memory. Only pages that were written take space.
class MemoryImage {
 public:
  static constexpr std::uint64_t kPageWords = 512;
  using Page = std::array<Word, kPageWords>;

  explicit MemoryImage(Word fill) : fill_(fill) {}

  Word read(std::uint64_t address) const {
    const Page* page = find(address / kPageWords);
    return page != nullptr ? (*page)[address % kPageWords] : fill_;
  }
  Word& write(std::uint64_t address) { return page(address / kPageWords)[address % kPageWords]; }

  /// The page that starts at word `number * kPageWords`, made if it is not there yet.
  Page& page(std::uint64_t number) {
    if (Page* known = find(number)) return *known;
    auto& made = pages_[number] = std::make_unique<Page>();
    made->fill(fill_);
    if (number < kIndexedPages) {
      if (number >= index_.size()) index_.resize(number + 1);
      index_[number] = made.get();
    }
    return *made;
  }
  const std::map<std::uint64_t, std::unique_ptr<Page>>& pages() const { return pages_; }

 private:
  /// Pages below this number are found without a search.
  static constexpr std::uint64_t kIndexedPages = 1 << 16;

  Page* find(std::uint64_t number) const {
    if (number < kIndexedPages) return number < index_.size() ? index_[number] : nullptr;
    const auto found = pages_.find(number);
    return found != pages_.end() ? found->second.get() : nullptr;
  }

  Word fill_;
  std::map<std::uint64_t, std::unique_ptr<Page>> pages_;
  std::vector<Page*> index_;
};

}  // namespace vsim::ir
