#include "frontend/syntax/lexer.h"

#include <fmt/core.h>

#include <utility>

#include "frontend/syntax/text_cursor.h"

namespace vsim::frontend {

LexicalContext::LexicalContext(NamePool& name_pool, const SourceSet& source_set, Breaches& breach_log,
                               bool with_extended_types)
    : names(name_pool), sources(source_set), breaches(breach_log), extended_types(with_extended_types) {
  for (const Keyword& keyword : all_keywords()) {
    const std::uint32_t id = names.intern(keyword.text).id();
    keywords.resize(names.id_limit());
    keywords[id] = &keyword;
  }
}

Lexer::Lexer(MappedText text, Language language, LexicalContext& context)
    : mapped_(std::move(text)),
      map_(mapped_),
      file_language_(language),
      context_(context),
      scanner_(open_scanner(mapped_.text), &close_scanner),
      logic_(context.names.intern("logic")),
      text_(std::string_view(mapped_.text).substr(0, 0)) {}

int Lexer::next(SemanticValue& value, ir::Location& location) {
  const int before = last_.kind;
  if (peeked_.empty()) {
    scan_past_directives(last_);
  } else {
    last_ = peeked_.front();
    peeked_.pop_front();
  }
  if (last_.kind == TOKEN_NAME && last_.value.name == logic_ && context_.extended_types &&
      last_.text[0] != '\\' && declaration_follows(before)) {
    last_.kind = TOKEN_VECTOR_TYPE;
    last_.value = ast::TypeKind::Logic;
  }
  if (before == '~' && (last_.kind == '&' || last_.kind == '|' || last_.kind == '^'))
    context_.breaches.note(last_.location,
                           fmt::format("write '~{}' without a space, or use parentheses", last_.text));
  value = last_.value;
  location = last_.location;
  return last_.kind;
}

void Lexer::scan(Token& token) {
  token.kind = previous_ = scan_token(scanner_.get(), *this, token.value);
  // The end of the file is reported at the last token, where there is a line to show.
  token.location = token.kind == 0 && last_.location.line != 0 ? last_.location : here();
  token.text = token.kind == 0 ? std::string_view() : text_;
}

void Lexer::scan_past_directives(Token& token) {
  for (scan(token); token.kind == TOKEN_DIRECTIVE; scan(token)) {
    const auto next_word = [this] {
      Token argument;
      scan(argument);
      return argument.text;
    };
    if (is_in_module_ && token.text == "`timescale")
      context_.breaches.note(token.location, "`timescale cannot stand inside a module");
    context_.directives.apply(token.text.substr(1), next_word, context_.sources, token.location);
  }
  if (token.kind == TOKEN_MODULE || token.kind == TOKEN_ENDMODULE) is_in_module_ = token.kind == TOKEN_MODULE;
}

const Lexer::Token& Lexer::peek(std::size_t ahead) {
  while (peeked_.size() <= ahead) scan_past_directives(peeked_.emplace_back());
  return peeked_[ahead];
}

/// Icarus takes `logic` as a type in Verilog, where the standard has it as a name. Both work here: it is a
/// type where only a type can stand, before an optional sign and ranges and then a name.
bool Lexer::declaration_follows(int before) {
  if (before == '.' || before == '#' || before == '@' || before == ':' || before == '[') return false;
  constexpr std::size_t kFarthest = 256;
  std::size_t ahead = peek(0).kind == TOKEN_SIGNING ? 1 : 0;
  for (int depth = 0; ahead < kFarthest && (depth > 0 || peek(ahead).kind == '['); ++ahead) {
    if (peek(ahead).kind == 0) return false;
    if (peek(ahead).kind == '[') ++depth;
    if (peek(ahead).kind == ']') --depth;
  }
  if (peek(ahead).kind != TOKEN_NAME) return false;
  const bool is_instance =
      peek(ahead + 1).kind == '(' && before != TOKEN_FUNCTION && before != TOKEN_LIFETIME;
  return !is_instance;
}

Language Lexer::language() const {
  const std::vector<Language>& sets = context_.directives.keyword_sets;
  return sets.empty() ? file_language_ : sets.back();
}

bool Lexer::is_time_literal() const {
  return is_system_verilog() && time_unit_exponent(text_.substr(text_.find_first_not_of("0123456789._")));
}

int Lexer::word(SemanticValue& value) {
  const Name name = intern(text_);
  const Keyword* keyword = name.id() < context_.keywords.size() ? context_.keywords[name.id()] : nullptr;
  if (keyword != nullptr && keyword->since <= language()) {
    if (keyword->token == TOKEN_REFUSED)
      error(fmt::format("{} are not supported ('{}')", keyword->value.refused, text_));
    value = keyword->value;
    return keyword->token;
  }
  if (keyword != nullptr && keyword->since == Language::SystemVerilog) {
    newer_keyword_ = keyword;
    newer_keyword_location_ = here();
  }
  value.name = name;
  return classify(name);
}

int Lexer::identifier(std::string_view text, SemanticValue& value) {
  value.name = intern(text);
  return classify(value.name);
}

int Lexer::classify(Name name) const {
  if (previous_ == TOKEN_PACKAGE_PREFIX)
    return context_.types.package_has(package_, name) ? TOKEN_TYPE_NAME : TOKEN_NAME;
  return context_.types.contains(name) && previous_ != '.' ? TOKEN_TYPE_NAME : TOKEN_NAME;
}

int Lexer::package_prefix(SemanticValue& value) {
  value.name = package_ = intern(TextCursor{text_}.take_while(is_name_character));
  return TOKEN_PACKAGE_PREFIX;
}

std::string Lexer::describe_last() const {
  constexpr std::size_t kLongest = 40;
  if (last_.kind == 0) return "end of file";
  return fmt::format("'{}{}'", last_.text.substr(0, kLongest), last_.text.size() > kLongest ? "..." : "");
}

std::string Lexer::advice(ir::Location location) const {
  constexpr std::uint32_t kNearLines = 1;
  if (newer_keyword_ == nullptr || newer_keyword_location_.file != location.file ||
      location.line - newer_keyword_location_.line > kNearLines) {
    return "";
  }
  return fmt::format("; '{}' is a keyword only in SystemVerilog: name the file .sv or give -g2012",
                     newer_keyword_->text);
}

void Lexer::refuse_open_attribute() const {
  context_.sources.error(attribute_start_, "this attribute is never closed");
}

void Lexer::refuse_character() {
  const auto byte = static_cast<unsigned char>(text_[0]);
  if (byte >= 0x80)
    error("unexpected character outside ASCII, such as a typographic quote or a no-break space");
  error(byte > ' ' && byte < 0x7f ? fmt::format("unexpected character '{}'", text_[0])
                                  : fmt::format("unexpected control character {:#04x}", byte));
}

void Lexer::error(std::string_view message) { context_.sources.error(here(), message); }

}  // namespace vsim::frontend
