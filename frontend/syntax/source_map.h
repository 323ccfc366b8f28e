// From offsets in a text to places in the source files.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "ir/location.h"

namespace vsim::frontend {

/// Follows line and column through a text that is read from front to back.
struct LineCounter {
  ir::Location location;
  std::size_t offset = 0;

  /// `target` is never before an earlier one.
  ir::Location advance(std::string_view text, std::size_t target) {
    for (; offset < target; ++offset) {
      const bool ends_line = text[offset] == '\n';
      location.line += ends_line ? 1 : 0;
      location.column = ends_line ? 1 : location.column + 1;
    }
    return location;
  }
};

/// The output of the preprocessor.
struct MappedText {
  /// The text from `offset` to the next piece is a copy of the source at `origin`, or all comes from the
  /// macro used there.
  struct Piece {
    std::size_t offset;
    ir::Location origin;
    bool from_macro;
  };

  std::string text;
  std::vector<Piece> pieces;  ///< The first has offset 0.
};

/// Locates increasing offsets of a MappedText.
class SourceMapCursor {
 public:
  explicit SourceMapCursor(const MappedText& mapped) : mapped_(mapped) {}

  ir::Location locate(std::size_t offset) {
    for (; next_ < mapped_.pieces.size() && mapped_.pieces[next_].offset <= offset; ++next_) {
      const MappedText::Piece& piece = mapped_.pieces[next_];
      lines_ = {piece.origin, piece.offset};
      in_macro_ = piece.from_macro;
    }
    return in_macro_ ? lines_.location : lines_.advance(mapped_.text, offset);
  }

 private:
  const MappedText& mapped_;
  std::size_t next_ = 0;
  LineCounter lines_;
  bool in_macro_ = false;
};

}  // namespace vsim::frontend
