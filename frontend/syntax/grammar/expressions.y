/* Expressions. */

%type <expression> expression optional_expression min_typ_max primary number concatenation pattern reference;
%type <expression> simple_name type_reference value_or_type;
%type <expressions> expressions min_typ_max_list;
%type <system_call> system_call;
%type <unary_operator> unary_operator;
%type <argument> argument;
%type <arguments> argument_list arguments;
%type <range> set_member;
%type <ranges> set;
%type <pattern_element> pattern_element;
%type <pattern_elements> pattern_elements;

expression
  : primary
  | unary_operator expression %prec UNARY   { $$ = tree.make<Unary>(@1, $1, $2); }
  | expression POWER expression             { $$ = tree.make<Binary>(@2, Op::Power, $1, $3); }
  | expression '*' expression               { $$ = tree.make<Binary>(@2, Op::Multiply, $1, $3); }
  | expression '/' expression               { $$ = tree.make<Binary>(@2, Op::Divide, $1, $3); }
  | expression '%' expression               { $$ = tree.make<Binary>(@2, Op::Modulo, $1, $3); }
  | expression '+' expression               { $$ = tree.make<Binary>(@2, Op::Add, $1, $3); }
  | expression '-' expression               { $$ = tree.make<Binary>(@2, Op::Subtract, $1, $3); }
  | expression SHIFT expression             { $$ = tree.make<Binary>(@2, $2, $1, $3); }
  | expression '<' expression               { $$ = tree.make<Binary>(@2, Op::Less, $1, $3); }
  | expression '>' expression               { $$ = tree.make<Binary>(@2, Op::Greater, $1, $3); }
  | expression LESS_EQUAL expression        { $$ = tree.make<Binary>(@2, Op::LessEqual, $1, $3); }
  | expression GREATER_EQUAL expression     { $$ = tree.make<Binary>(@2, Op::GreaterEqual, $1, $3); }
  | expression INSIDE '{' set '}'           { $$ = tree.make<Inside>(@2, $1, $4); }
  | expression EQUALITY expression          { $$ = tree.make<Binary>(@2, $2, $1, $3); }
  | expression '&' expression               { $$ = tree.make<Binary>(@2, Op::And, $1, $3); }
  | expression '^' expression               { $$ = tree.make<Binary>(@2, Op::Xor, $1, $3); }
  | expression XNOR expression              { $$ = tree.make<Binary>(@2, Op::Xnor, $1, $3); }
  | expression '|' expression               { $$ = tree.make<Binary>(@2, Op::Or, $1, $3); }
  | expression LOGICAL_AND expression       { $$ = tree.make<Binary>(@2, Op::LogicalAnd, $1, $3); }
  | expression LOGICAL_OR expression        { $$ = tree.make<Binary>(@2, Op::LogicalOr, $1, $3); }
  | expression '?' expression ':' expression  { $$ = tree.make<Conditional>(@2, $1, $3, $5); }
  | expression TRIGGER expression           { $$ = tree.make<Binary>(@2, Op::LogicalOr, logical_not(tree, $1), $3); }
  | expression EQUIVALENT expression
      { $$ = tree.make<Binary>(@2, Op::Equal, logical_not(tree, $1), logical_not(tree, $3)); }
  /* Icarus has these two as binary operators. */
  | expression NAND expression  { $$ = tree.make<Unary>(@2, UnaryOperator::Not, tree.make<Binary>(@2, Op::And, $1, $3)); }
  | expression NOR expression   { $$ = tree.make<Unary>(@2, UnaryOperator::Not, tree.make<Binary>(@2, Op::Or, $1, $3)); }
  ;

unary_operator
  : '+'   { $$ = UnaryOperator::Plus; }
  | '-'   { $$ = UnaryOperator::Minus; }
  | '!'   { $$ = UnaryOperator::LogicalNot; }
  | '~'   { $$ = UnaryOperator::Not; }
  | '&'   { $$ = UnaryOperator::ReduceAnd; }
  | NAND  { $$ = UnaryOperator::ReduceNand; }
  | '|'   { $$ = UnaryOperator::ReduceOr; }
  | NOR   { $$ = UnaryOperator::ReduceNor; }
  | '^'   { $$ = UnaryOperator::ReduceXor; }
  | XNOR  { $$ = UnaryOperator::ReduceXnor; }
  ;

primary
  : reference
  | number
  | DECIMAL BASED                           { $$ = literals.based($1, $2, @1); }
  | BASED                                   { $$ = literals.based("", $1, @1); }
  | FILL                                    { $$ = literals.fill($1, @1); }
  | STRING                                  { $$ = literals.string($1, lexer.is_system_verilog(), @1); }
  | system_call                             { $$ = $1; }
  | concatenation
  | concatenation '[' expression ']'        { $$ = tree.make<Index>(@1, $1, $3); }
  | concatenation '[' expression ':' expression ']'  { $$ = tree.make<Slice>(@1, SliceKind::Range, $1, $3, $5); }
  | concatenation '[' expression UP expression ']'    { $$ = tree.make<Slice>(@1, SliceKind::Up, $1, $3, $5); }
  | concatenation '[' expression DOWN expression ']'  { $$ = tree.make<Slice>(@1, SliceKind::Down, $1, $3, $5); }
  | '(' min_typ_max ')'                     { $$ = $2; }
  | '(' reference '='                       { tree.refuse(@3, "assignments inside expressions"); }
  | TYPE '('                                { tree.refuse(@1, "type operators"); }
  | '$'                                     { $$ = tree.make<Last>(@1); }
  | '{' '}'                                 { $$ = tree.make<Concatenation>(@1, Expressions()); }
  | NEW '[' expression ']'                  { $$ = tree.make<New>(@1, $3, nullptr); }
  | NEW '[' expression ']' '(' expression ')'  { $$ = tree.make<New>(@1, $3, $6); }
  | NEW                                     { tree.error(@1, "classes are not supported ('new')"); }
  | pattern
  | type_reference pattern                  { $$ = tree.make<Cast>(@1, $1, $2); }
  | type_reference '\'' '(' expression ')'  { $$ = tree.make<Cast>(@1, $1, $4); }
  | primary '\'' '(' expression ')'         { $$ = tree.make<Cast>(@1, $1, $4); }
  | SIGNING '\'' '(' expression ')'
      { $$ = tree.make<Cast>(@1, tree.make<TypeReference>(@1, make_type(tree, @1, TypeKind::Implicit, $1)), $4); }
  | reference STEP                          { $$ = tree.make<Update>(@2, $2, false, as_target(tree, $1)); }
  | STEP reference                          { $$ = tree.make<Update>(@1, $1, true, as_target(tree, $2)); }
  ;

number
  : DECIMAL  { $$ = literals.decimal($1, @1); }
  | SIZED    { $$ = literals.sized($1, @1); }
  | REAL     { $$ = literals.real($1, @1); }
  | TIME     { $$ = literals.time($1, @1); }
  ;

simple_name
  : NAME                 { $$ = tree.make<Identifier>(@1, $1); }
  | PACKAGE_PREFIX NAME  { $$ = tree.make<PackageMember>(@1, $1, $2); }
  ;

reference
  : simple_name
  | reference '.' NAME                            { $$ = tree.make<Member>(@1, $1, $3); }
  | reference '[' expression ']'                  { $$ = tree.make<Index>(@1, $1, $3); }
  | reference '[' expression ':' expression ']'   { $$ = tree.make<Slice>(@1, SliceKind::Range, $1, $3, $5); }
  | reference '[' expression UP expression ']'    { $$ = tree.make<Slice>(@1, SliceKind::Up, $1, $3, $5); }
  | reference '[' expression DOWN expression ']'  { $$ = tree.make<Slice>(@1, SliceKind::Down, $1, $3, $5); }
  | reference arguments                           { $$ = make_call(tree, $1, $2); }
  ;

system_call
  : SYSTEM_NAME            { $$ = tree.make<SystemCall>(@1, $1, Expressions()); }
  | SYSTEM_NAME arguments  { $$ = tree.make<SystemCall>(@1, $1, by_position(tree, $2)); }
  ;

concatenation
  : '{' expressions '}'                     { $$ = tree.make<Concatenation>(@1, $2); }
  | '{' expression '{' expressions '}' '}'  { $$ = tree.make<Replication>(@1, $2, $4); }
  /* `{2{3{a}}}`, as other simulators allow. */
  | '{' expression '{' expression '{' expressions '}' '}' '}'
      { $$ = tree.make<Replication>(@1, $2, tree.list_of<const Expression*>(tree.make<Replication>(@3, $4, $6))); }
  | '{' SHIFT                               { tree.refuse(@2, "streaming operators"); }
  ;

pattern
  : PATTERN pattern_elements '}'                     { $$ = tree.make<Pattern>(@1, nullptr, $2); }
  | PATTERN '}'                                      { $$ = tree.make<Pattern>(@1, nullptr, List<PatternElement>()); }
  | PATTERN expression '{' pattern_elements '}' '}'  { $$ = tree.make<Pattern>(@1, $2, $4); }
  ;

pattern_elements
  : pattern_element                       { $$ = tree.list_of($1); }
  | pattern_elements ',' pattern_element  { $$ = tree.append($1, $3); }
  ;

pattern_element
  : expression                     { $$ = {nullptr, false, $1}; }
  | expression ':' expression      { $$ = {$1, false, $3}; }
  | type_reference ':' expression  { $$ = {$1, false, $3}; }
  | DEFAULT ':' expression         { $$ = {nullptr, true, $3}; }
  ;

type_reference: data_type  { $$ = tree.make<TypeReference>(@1, $1); };

value_or_type: min_typ_max | type_reference;

min_typ_max
  : expression
  | expression ':' expression ':' expression  { $$ = tree.make<MinTypMax>(@1, $1, $3, $5); }
  ;

min_typ_max_list
  : min_typ_max                       { $$ = tree.list_of($1); }
  | min_typ_max_list ',' min_typ_max  { $$ = tree.append($1, $3); }
  ;

optional_expression
  : %empty  { $$ = nullptr; }
  | expression
  ;

expressions
  : expression                  { $$ = tree.list_of($1); }
  | expressions ',' expression  { $$ = tree.append($1, $3); }
  ;

set
  : set_member          { $$ = tree.list_of($1); }
  | set ',' set_member  { $$ = tree.append($1, $3); }
  ;

set_member
  : expression                         { $$ = {$1, nullptr}; }
  | '[' expression ':' expression ']'  { $$ = {$2, $4}; }
  ;

arguments: '(' argument_list ')'  { $$ = $2; if ($$.count == 1 && !$$.first->name && !$$.first->value) $$ = {}; };

argument_list
  : argument                    { $$ = tree.list_of($1); }
  | argument_list ',' argument  { $$ = tree.append($1, $3); }
  ;

argument
  : %empty                          { $$ = {Name{}, nullptr, @$}; }
  | value_or_type                   { $$ = {Name{}, $1, @1}; }
  | '.' NAME                        { $$ = {$2, tree.make<Identifier>(@2, $2), @2, true}; }
  | '.' NAME '(' ')'                { $$ = {$2, nullptr, @2}; }
  | '.' NAME '(' value_or_type ')'  { $$ = {$2, $4, @2}; }
  | WILDCARD                        { $$ = {lexer.intern(kWildcardName), nullptr, @1}; }
  ;

