/* The shapes of Verilog's tokens. `Lexer` gives them their meaning. */

%top{
#include "frontend/syntax/lexer.h"
}

%{
using vsim::frontend::Lexer;
using Op = vsim::frontend::ast::BinaryOperator;

#define YY_DECL int vsim::frontend::scan_token(void* yyscanner, Lexer& lexer, SemanticValue& value)
#define YY_USER_ACTION lexer.note_match({yytext, static_cast<std::size_t>(yyleng)});
#define TEXT(token) { value.text = lexer.text(); return token; }
#define OPERATOR(token, op) { value.binary_operator = Op::op; return token; }
/* Gives back all but the first `count` characters. */
#define KEEP(count) { const int kept = static_cast<int>(count); yyless(kept); YY_USER_ACTION }
%}

%option reentrant prefix="verilog_" 8bit full never-interactive batch
%option noyywrap nounput noinput nodefault nounistd warn

%s SPECIFY
%x ATTRIBUTE TABLE

space    [ \t\n\r\f\v]
comment  "//"[^\n]*|"/*"([^*]|"*"+[^*/])*"*"+"/"
name     [a-zA-Z_][a-zA-Z0-9_$]*
digits   [0-9][0-9_]*
fixed    {digits}"."{digits}
string   \"([^"\\\n]|\\(.|\n))*\"
base     '[ \t]*[sS]?
based    {base}([hH]{space}*[0-9a-fA-FxXzZ?_]+|[bBoO]{space}*[0-9xXzZ?_]+|[dD]{space}*([0-9_]+|[xXzZ?]_*))

%%

%{
  int outer_condition = YY_START;
%}

<*>{space}+|{comment}  ;

{name} {
  const int token = lexer.word(value);
  if (token == TOKEN_SPECIFY) BEGIN(SPECIFY);
  if (token == TOKEN_ENDSPECIFY) BEGIN(INITIAL);
  if (token == TOKEN_TABLE) BEGIN(TABLE);
  return token;
}
\\[^ \t\n\r\f\v\0]+        return lexer.identifier(lexer.text().substr(1), value);
({name}|"$unit"){space}*"::"  return lexer.package_prefix(value);
"$root"                    return lexer.identifier(lexer.text(), value);
"$"[a-zA-Z0-9_$]+          { value.name = lexer.intern(lexer.text()); return TOKEN_SYSTEM_NAME; }
"`"{name}                  return TOKEN_DIRECTIVE;

{digits}                   TEXT(TOKEN_DECIMAL)
{based}                    TEXT(TOKEN_BASED)
{digits}{based}            TEXT(TOKEN_SIZED)
{base}[bBoOdDhH]           lexer.error("this number has no digits");
'[01xXzZ]                  TEXT(TOKEN_FILL)
{fixed}|({digits}|{fixed})[eE][-+]?{digits}  TEXT(TOKEN_REAL)
({digits}|{fixed})[munpf]?s[a-zA-Z0-9_$]* {
  if (lexer.is_time_literal()) TEXT(TOKEN_TIME)
  KEEP(lexer.text().find_first_not_of("0123456789._"))
  TEXT(lexer.text().find('.') == std::string_view::npos ? TOKEN_DECIMAL : TOKEN_REAL)
}
{string}                   TEXT(TOKEN_STRING)
\"                         lexer.error("this string is not closed on its line");

  /* Attributes do not bear on simulation. */
"(*" {
  if (lexer.follows('@')) {
    KEEP(1)
    return '(';
  }
  lexer.open_attribute();
  outer_condition = YY_START;
  BEGIN(ATTRIBUTE);
}
<ATTRIBUTE>"*)"            BEGIN(outer_condition);
<ATTRIBUTE>{string}|.      ;
<ATTRIBUTE><<EOF>>         lexer.refuse_open_attribute();

<TABLE>"endtable"          { BEGIN(INITIAL); return TOKEN_ENDTABLE; }
<TABLE>";"                 return ';';
<TABLE>.                   TEXT(TOKEN_TABLE_SYMBOL)

  /* The polarity of a path does not bear on simulation either. */
<SPECIFY>([-+]{space}*)?"=>"  { value.flag = false; return TOKEN_PATH_ARROW; }
<SPECIFY>([-+]{space}*)?"*>"  { value.flag = true; return TOKEN_PATH_ARROW; }
<SPECIFY>"&&&"                return TOKEN_CHECK_IF;
<SPECIFY>"edge"{space}*"["[^\]]*"]"  TEXT(TOKEN_EDGE_LIST)

  /* In Verilog `a--b` is a subtraction, but `i++;` can only be an increment. */
("++"|"--")({space}*[;)])? {
  const bool is_step = yyleng > 2 || lexer.is_system_verilog();
  KEEP(is_step ? 2 : 1)
  value.binary_operator = yytext[0] == '+' ? Op::Add : Op::Subtract;
  return is_step ? static_cast<int>(TOKEN_STEP) : yytext[0];
}
"**"       return TOKEN_POWER;
"&&"       return TOKEN_LOGICAL_AND;
"||"       return TOKEN_LOGICAL_OR;
"~&"       return TOKEN_NAND;
"~|"       return TOKEN_NOR;
"~^"|"^~"  return TOKEN_XNOR;
"<="       return TOKEN_LESS_EQUAL;
">="       return TOKEN_GREATER_EQUAL;
"=="       OPERATOR(TOKEN_EQUALITY, Equal)
"!="       OPERATOR(TOKEN_EQUALITY, NotEqual)
"==="      OPERATOR(TOKEN_EQUALITY, CaseEqual)
"!=="      OPERATOR(TOKEN_EQUALITY, CaseNotEqual)
"==?"      OPERATOR(TOKEN_EQUALITY, WildcardEqual)
"!=?"      OPERATOR(TOKEN_EQUALITY, WildcardNotEqual)
"<<"|"<<<" OPERATOR(TOKEN_SHIFT, ShiftLeft)
">>"       OPERATOR(TOKEN_SHIFT, ShiftRight)
">>>"      OPERATOR(TOKEN_SHIFT, ArithmeticShiftRight)
"+="       OPERATOR(TOKEN_COMPOUND, Add)
"-="       OPERATOR(TOKEN_COMPOUND, Subtract)
"*="       OPERATOR(TOKEN_COMPOUND, Multiply)
"/="       OPERATOR(TOKEN_COMPOUND, Divide)
"%="       OPERATOR(TOKEN_COMPOUND, Modulo)
"&="       OPERATOR(TOKEN_COMPOUND, And)
"|="       OPERATOR(TOKEN_COMPOUND, Or)
"^="       OPERATOR(TOKEN_COMPOUND, Xor)
"<<="|"<<<="  OPERATOR(TOKEN_COMPOUND, ShiftLeft)
">>="      OPERATOR(TOKEN_COMPOUND, ShiftRight)
">>>="     OPERATOR(TOKEN_COMPOUND, ArithmeticShiftRight)
"+"{space}*":"  return TOKEN_UP;
"-"{space}*":"  return TOKEN_DOWN;
"->"       return TOKEN_TRIGGER;
"<->"      return TOKEN_EQUIVALENT;
"->>"      lexer.error("nonblocking event triggers ('->>') are not supported");
".*"       return TOKEN_WILDCARD;
"'{"       return TOKEN_PATTERN;

[-+*/%&|^~!<>=?:;,.#@$'()\[\]{}]  return yytext[0];
.          lexer.refuse_character();

%%

void* vsim::frontend::open_scanner(std::string& text) {
  text.append(2, YY_END_OF_BUFFER_CHAR);
  yyscan_t scanner = nullptr;
  if (yylex_init(&scanner) != 0) throw std::bad_alloc();
  yy_scan_buffer(text.data(), text.size(), scanner);
  return scanner;
}

void vsim::frontend::close_scanner(void* scanner) { yylex_destroy(scanner); }
