/* The grammar of Verilog-2005 and of everyday SystemVerilog: its settings and tokens. The build joins this file
 * and the files of rules beside it. The grammar has no conflicts but the dangling `else`, which precedence settles.
 * Lists are left-recursive, so only nesting uses the stack. */

%require "3.8"
%expect 0
%define api.pure full
%define api.prefix {verilog_}
%define api.token.prefix {TOKEN_}
%define api.value.type {vsim::frontend::SemanticValue}
%define api.location.type {vsim::ir::Location}
%define parse.error custom
%locations
%lex-param {lexer}
%parse-param {vsim::frontend::Lexer& lexer} {vsim::frontend::TreeBuilder& tree}
%parse-param {vsim::frontend::Literals& literals} {vsim::frontend::ScopeBuilder& scope}
%parse-param {vsim::frontend::DefinitionBuilder& definitions}

%code requires {
#include "frontend/syntax/semantic_value.h"

namespace vsim::frontend {
class DefinitionBuilder;
class Lexer;
class Literals;
class ScopeBuilder;
}
}

%code {
#include <string>

#include "frontend/syntax/checked_nodes.h"
#include "frontend/syntax/definition_builder.h"
#include "frontend/syntax/lexer.h"
#include "frontend/syntax/literals.h"

using namespace vsim::frontend;
using namespace vsim::frontend::ast;
using Op = BinaryOperator;

/* A rule is located at its first token. */
#define YYLLOC_DEFAULT(result, parts, count) (result) = YYRHSLOC(parts, (count) != 0 ? 1 : 0)
/* The stack never grows, so an exception leaks nothing. No level of nesting takes more than 8 entries. */
#define YYINITDEPTH (8 * kMaxNesting)
#define YYMAXDEPTH YYINITDEPTH

static int verilog_lex(SemanticValue* value, Location* location, Lexer& lexer) { return lexer.next(*value, *location); }

/* Syntax errors go to yyreport_syntax_error, which leaves only the full stack. */
static void verilog_error(const Location* location, Lexer&, TreeBuilder& tree, Literals&, ScopeBuilder&,
                          DefinitionBuilder&, const char*) {
  tree.refuse_nesting(*location);
}
}

%token <name> NAME "a name" TYPE_NAME "a type" SYSTEM_NAME "a system task" PACKAGE_PREFIX "a package name"
%token <text> DECIMAL "a number" BASED "a based number" SIZED "a sized number" FILL "a fill value" REAL "a real number"
%token <text> TIME "a time" STRING "a string" TABLE_SYMBOL "a table entry" EDGE_LIST "a list of edges"
%token <refused> REFUSED
%token DIRECTIVE

%token <type_kind> VECTOR_TYPE "'reg'" INTEGER_TYPE "'integer'" PLAIN_TYPE "'real'" AGGREGATE "'struct'"
%token <net_type> NET_TYPE "a net type" SUPPLY "a supply"
%token <gate_kind> GATE "a gate" OR "'or'"
%token <block_kind> JOIN "'join'"
%token <case_kind> CASE "'case'"
%token <direction> DIRECTION "a direction"
%token <edge> EDGE "an edge"
%token <lifetime> LIFETIME "'automatic'"
%token <parameter_kind> PARAMETER "'parameter'"
%token <process_kind> PROCESS "'always'"
%token <qualifier> QUALIFIER "'unique'"
%token <signing> SIGNING "'signed'"
%token <strength_word> STRENGTH "a strength"
%token CHARGE "a charge strength" PULSE_STYLE "a pulse style"
%token ASSERT "'assert'" ASSIGN "'assign'" BEGIN "'begin'" BREAK "'break'" CONST "'const'" CONTINUE "'continue'"
%token COVER "'cover'" DEASSIGN "'deassign'" DEFAULT "'default'" DEFPARAM "'defparam'" DISABLE "'disable'" DO "'do'"
%token ELSE "'else'" END "'end'" ENDCASE "'endcase'" ENDFUNCTION "'endfunction'" ENDGENERATE "'endgenerate'"
%token ENDMODULE "'endmodule'" ENDPACKAGE "'endpackage'" ENDPRIMITIVE "'endprimitive'" ENDSPECIFY "'endspecify'"
%token ENDTABLE "'endtable'" ENDTASK "'endtask'" ENUM "'enum'" FOR "'for'" FORCE "'force'" FOREACH "'foreach'"
%token FOREVER "'forever'" FORK "'fork'" FUNCTION "'function'" GENERATE "'generate'" GENVAR "'genvar'" IF "'if'"
%token IFF "'iff'" IFNONE "'ifnone'" IMPORT "'import'" INSIDE "'inside'" MODULE "'module'" PACKAGE "'package'"
%token PACKED "'packed'" PRIMITIVE "'primitive'" RELEASE "'release'" REPEAT "'repeat'" RETURN "'return'"
%token SPECIFY "'specify'" SPECPARAM "'specparam'" TABLE "'table'" TASK "'task'" TIMEPRECISION "'timeprecision'"
%token TIMEUNIT "'timeunit'" TYPE "'type'" TYPEDEF "'typedef'" VAR "'var'" VECTORED "'vectored'" VOID "'void'"
%token NEW "'new'" WAIT "'wait'" WHILE "'while'"

%token <binary_operator> EQUALITY "'=='" SHIFT "'<<'" COMPOUND "'+='" STEP "'++'"
%token <flag> PATH_ARROW "'=>'"
%token EQUIVALENT "'<->'"
%token POWER "'**'" LOGICAL_AND "'&&'" LOGICAL_OR "'||'" NAND "'~&'" NOR "'~|'" XNOR "'~^'" LESS_EQUAL "'<='"
%token GREATER_EQUAL "'>='" UP "'+:'" DOWN "'-:'" TRIGGER "'->'" WILDCARD "'.*'" PATTERN "a pattern" CHECK_IF "'&&&'"

%precedence WITHOUT_ELSE
%precedence ELSE
%right TRIGGER EQUIVALENT
%right '?' ':'
%left LOGICAL_OR
%left LOGICAL_AND
%left '|' NOR
%left '^' XNOR
%left '&' NAND
%left EQUALITY
%left '<' '>' LESS_EQUAL GREATER_EQUAL INSIDE
%left SHIFT
%left '+' '-'
%left '*' '/' '%'
%left POWER
%precedence UNARY

%start source_text

%%
