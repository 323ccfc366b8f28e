#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>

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
    return *made;
  }
  const std::map<std::uint64_t, std::unique_ptr<Page>>& pages() const { return pages_; }

 private:
  struct Recent {
    std::uint64_t number = 0;
    Page* page = nullptr;
  };

  Page* find(std::uint64_t number) const {
    Recent& recent = recent_[number % recent_.size()];
    if (recent.page == nullptr || recent.number != number) {
      const auto found = pages_.find(number);
      if (found == pages_.end()) return nullptr;
      recent = {number, found->second.get()};
    }
    return recent.page;
  }

  Word fill_;
  std::map<std::uint64_t, std::unique_ptr<Page>> pages_;
  mutable std::array<Recent, 64> recent_{};
};

}  // namespace vsim::ir
