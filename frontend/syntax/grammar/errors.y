%%

/* Names the unexpected token and, if few others could stand there, those. */
static int yyreport_syntax_error(const yypcontext_t* context, Lexer& lexer, TreeBuilder& tree, Literals&,
                                 ScopeBuilder&, DefinitionBuilder&) {
  constexpr int kMostExpected = 4;
  yysymbol_kind_t expected[kMostExpected];
  const int count = yypcontext_expected_tokens(context, expected, kMostExpected);
  std::string message = "syntax error: unexpected " + lexer.describe_last();
  for (int i = 0; i < count; ++i) {
    message += i == 0 ? ", expected " : i + 1 < count ? ", " : " or ";
    message += yysymbol_name(expected[i]);
  }
  const Location location = *yypcontext_location(context);
  tree.error(location, message + lexer.advice(location));
}
