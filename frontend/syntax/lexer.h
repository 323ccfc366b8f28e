#pragma once

#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/syntax/breaches.h"
#include "frontend/syntax/directives.h"
#include "frontend/syntax/keywords.h"
#include "frontend/syntax/source_map.h"
#include "frontend/syntax/type_names.h"

namespace vsim::frontend {

class Lexer;

// Defined in grammar/scanner.l. The scanner works in place on `text`.
void* open_scanner(std::string& text);
int scan_token(void* scanner, Lexer& lexer, SemanticValue& value);
void close_scanner(void* scanner);

/// What the lexers of all files share.
struct LexicalContext {
  LexicalContext(NamePool& name_pool, const SourceSet& source_set, Breaches& breach_log,
                 bool with_extended_types);

  NamePool& names;
  const SourceSet& sources;
  Breaches& breaches;
  bool extended_types;
  std::vector<const Keyword*> keywords;  ///< By name id; may be shorter than the ids reach.
  Directives directives;
  TypeNames types;
};

/// The tokens of one preprocessed file: it tells keywords, types and other names apart, and applies
/// directives.
class Lexer {
 public:
  Lexer(MappedText text, Language language, LexicalContext& context);

  /// For the parser. 0 is the end of the file.
  int next(SemanticValue& value, ir::Location& location);
  /// The last token that `next` gave, as a message names it.
  [[nodiscard]] std::string describe_last() const;
  /// Advice to add to a syntax error at `location`; mostly empty.
  [[nodiscard]] std::string advice(ir::Location location) const;

  // For the scanner, about the text that it has just matched.
  void note_match(std::string_view text) { text_ = text; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool follows(int token) const { return previous_ == token; }
  [[nodiscard]] bool is_system_verilog() const { return language() == Language::SystemVerilog; }
  [[nodiscard]] bool is_time_literal() const;
  Name intern(std::string_view text) { return context_.names.intern(text); }
  int word(SemanticValue& value);
  int identifier(std::string_view text, SemanticValue& value);
  int package_prefix(SemanticValue& value);
  void open_attribute() { attribute_start_ = here(); }
  [[noreturn]] void refuse_open_attribute() const;
  [[noreturn]] void refuse_character();
  [[noreturn]] void error(std::string_view message);

 private:
  struct Token {
    int kind = 0;
    SemanticValue value = nullptr;
    ir::Location location;
    std::string_view text;
  };

  [[nodiscard]] Language language() const;
  ir::Location here() { return map_.locate(text_.data() - mapped_.text.data()); }
  [[nodiscard]] int classify(Name name) const;
  void scan(Token& token);
  void scan_past_directives(Token& token);
  const Token& peek(std::size_t ahead);
  bool declaration_follows(int before);

  MappedText mapped_;
  SourceMapCursor map_;
  Language file_language_;
  LexicalContext& context_;
  std::unique_ptr<void, void (*)(void*)> scanner_;
  Name logic_;

  std::string_view text_;
  bool is_in_module_ = false;
  int previous_ = 0;  ///< The last token scanned.
  Name package_{};    ///< Of the last `package::`.
  Token last_;        ///< The last token given to the parser.
  std::deque<Token> peeked_;
  ir::Location attribute_start_;
  /// The last word that would have been a keyword in SystemVerilog.
  const Keyword* newer_keyword_ = nullptr;
  ir::Location newer_keyword_location_;
};

}  // namespace vsim::frontend
