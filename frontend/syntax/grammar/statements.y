/* Procedural statements. */

%type <statement> statement statement_or_null block assignment for_start for_step assertion;
%type <statements> block_body for_starts optional_for_starts for_steps optional_for_steps;
%type <expression> target dotted_name event_name guard condition;
%type <control> timing_control event_control assignment_control;
%type <qualifier> if_word;
%type <case_arms> case_arms;
%type <ranges> case_labels;
%type <event> event;
%type <events> events;
%type <name> block_name loop_index;
%type <names> loop_indices;
%type <flag> assertion_word case_inside;

statement_or_null: statement | ';' { $$ = nullptr; };

statement
  : assignment ';'
  | target LESS_EQUAL expression ';'                     { $$ = make_assignment(tree, true, $1, $3, nullptr); }
  | target LESS_EQUAL assignment_control expression ';'  { $$ = make_assignment(tree, true, $1, $4, $3); }
  | target '=' assignment_control expression ';'         { $$ = make_assignment(tree, false, $1, $4, $3); }
  | ASSIGN target '=' expression ';'  { $$ = tree.make<Override>(@1, OverrideKind::Assign, $2, $4); }
  | FORCE target '=' expression ';'   { $$ = tree.make<Override>(@1, OverrideKind::Force, $2, $4); }
  | DEASSIGN target ';'               { $$ = tree.make<Override>(@1, OverrideKind::Deassign, $2, nullptr); }
  | RELEASE target ';'                { $$ = tree.make<Override>(@1, OverrideKind::Release, $2, nullptr); }
  | block
  | NAME ':' statement                { $$ = label_statement(tree, @1, $1, $3); }

  | if_word condition statement_or_null %prec WITHOUT_ELSE      { $$ = tree.make<If>(@1, $1, $2, $3, nullptr); }
  | if_word condition statement_or_null ELSE statement_or_null  { $$ = tree.make<If>(@1, $1, $2, $3, $5); }
  | CASE condition case_inside case_arms ENDCASE
      { $$ = make_case(tree, @1, Qualifier::None, $3 ? CaseKind::Inside : $1, $2, $4); }
  | QUALIFIER CASE condition case_inside case_arms ENDCASE
      { $$ = make_case(tree, @2, $1, $4 ? CaseKind::Inside : $2, $3, $5); }

  | FOREVER statement_or_null                 { $$ = tree.make<Loop>(@1, LoopKind::Forever, nullptr, $2); }
  | REPEAT condition statement_or_null        { $$ = tree.make<Loop>(@1, LoopKind::Repeat, $2, $3); }
  | WHILE condition statement_or_null         { $$ = tree.make<Loop>(@1, LoopKind::While, $2, $3); }
  | DO statement_or_null WHILE condition ';'  { $$ = tree.make<Loop>(@1, LoopKind::DoWhile, $4, $2); }
  | for_head optional_for_starts ';' optional_expression for_tail statement_or_null
      { $$ = scope.close_for(@1, $2, $4, $5, $6); }
  | FOREACH foreach_head foreach_tail statement_or_null  { $$ = scope.close_foreach(@1, $2, $3, $4); }

  | timing_control statement_or_null  { $$ = tree.make<Timed>(@1, $1, $2); }
  | WAIT condition statement_or_null  { $$ = tree.make<Wait>(@1, $2, $3); }
  | WAIT FORK ';'                     { $$ = tree.make<Wait>(@1, nullptr, nullptr); }
  | TRIGGER reference ';'             { $$ = tree.make<Trigger>(@1, $2); }
  | DISABLE reference ';'             { $$ = tree.make<Disable>(@1, $2); }
  | DISABLE FORK ';'                  { $$ = tree.make<Disable>(@1, nullptr); }
  | RETURN optional_expression ';'    { $$ = tree.make<Jump>(@1, JumpKind::Return, $2); }
  | BREAK ';'                         { $$ = tree.make<Jump>(@1, JumpKind::Break, nullptr); }
  | CONTINUE ';'                      { $$ = tree.make<Jump>(@1, JumpKind::Continue, nullptr); }

  | reference ';'                     { $$ = make_call_statement(tree, $1); }
  | system_call ';'                   { $$ = make_call_statement(tree, $1); }
  | VOID '\'' '(' expression ')' ';'  { $$ = make_call_statement(tree, $4, true); }
  | assertion
  ;

condition: '(' expression ')'  { $$ = $2; };

if_word: IF { $$ = Qualifier::None; } | QUALIFIER IF;

target
  : reference            { $$ = as_target(tree, $1); }
  | '{' expressions '}'  { $$ = as_target(tree, tree.make<Concatenation>(@1, $2)); }
  ;

assignment
  : target '=' expression       { $$ = make_assignment(tree, false, $1, $3, nullptr); }
  | target COMPOUND expression  { $$ = tree.make<Assignment>(@1, false, std::optional($2), $1, $3, nullptr); }
  | target STEP  { $$ = tree.make<Assignment>(@1, false, std::optional($2), $1, literals.decimal("1", @2), nullptr); }
  | STEP target  { $$ = tree.make<Assignment>(@2, false, std::optional($1), $2, literals.decimal("1", @1), nullptr); }
  ;

block
  : BEGIN block_name block_body END end_label  { $$ = scope.close_block(@1, BlockKind::Sequential, $2, $3, $5); }
  | FORK block_name block_body JOIN end_label  { $$ = scope.close_block(@1, $4, $2, $3, $5); }
  ;

block_name: end_label  { scope.open_block($$ = $1); };

block_body
  : %empty                { $$ = {}; }
  | block_body ';'
  | block_body statement  { $$ = tree.append($1, $2); }
  | block_body block_declaration
      { $$ = $1; if ($1.count != 0) tree.error(@2, "declarations must come before the statements of a block"); }
  ;

block_declaration: declaration | port_declaration;

case_inside: %empty { $$ = false; } | INSIDE { $$ = true; };

case_arms
  : case_labels statement_or_null            { $$ = tree.list_of(CaseArm{$1, $2}); }
  | case_arms case_labels statement_or_null  { $$ = tree.append($1, CaseArm{$2, $3}); }
  ;

case_labels: set ':' | default_label { $$ = {}; };

default_label: DEFAULT | DEFAULT ':';

/* Loops. */

%type <statements> for_tail;
%type <expression> foreach_head;
%type <names> foreach_tail;

for_head: FOR '(' open_scope;

for_tail: ';' optional_for_steps ')'  { $$ = $2; };

optional_for_starts: %empty { $$ = {}; } | for_starts;

for_starts
  : for_start                 { $$ = tree.list_of($1); }
  | for_starts ',' for_start  { $$ = tree.append($1, $3); }
  ;

for_start
  : target '=' expression          { $$ = scope.start_loop(nullptr, $1, $3); }
  | data_type NAME '=' expression  { $$ = scope.start_loop($1, tree.make<Identifier>(@2, $2), $4); }
  | VAR data_type NAME '=' expression  { $$ = scope.start_loop($2, tree.make<Identifier>(@3, $3), $5); }
  ;

optional_for_steps: %empty { $$ = {}; } | for_steps;

for_steps
  : for_step                { $$ = tree.list_of($1); }
  | for_steps ',' for_step  { $$ = tree.append($1, $3); }
  ;

for_step: assignment | reference { $$ = make_call_statement(tree, $1); };

foreach_head: '(' dotted_name '['  { $$ = $2; scope.open_foreach(); };

foreach_tail: loop_indices ']' ')';

dotted_name: simple_name | dotted_name '.' NAME { $$ = tree.make<Member>(@1, $1, $3); };

loop_indices
  : loop_index                   { $$ = tree.list_of($1); }
  | loop_indices ',' loop_index  { $$ = tree.append($1, $3); }
  ;

loop_index: %empty { $$ = Name{}; } | NAME;

/* Timing controls. */

timing_control
  : event_control
  | '#' delay_value          { $$ = tree.arena().make(TimingControl{TimingControl::Kind::Delay, @1, $2}); }
  | '#' '(' min_typ_max ')'  { $$ = tree.arena().make(TimingControl{TimingControl::Kind::Delay, @1, $3}); }
  | '#' '#'                  { tree.refuse(@1, "cycle delays"); }
  ;

assignment_control: timing_control | REPEAT condition event_control { $$ = $3; $$->repeat = $2; };

event_control
  : '@' '(' events ')'  { $$ = tree.arena().make(TimingControl{TimingControl::Kind::Event, @1, nullptr, $3}); }
  | '@' event_name
      { $$ = tree.arena().make(TimingControl{TimingControl::Kind::Event, @1, nullptr, tree.list_of(EventTerm{Edge::Any, $2})}); }
  | '@' any_input       { $$ = tree.arena().make(TimingControl{TimingControl::Kind::AnyInput, @1}); }
  ;

any_input: '*' | '(' '*' ')';

event_name
  : simple_name
  | event_name '.' NAME            { $$ = tree.make<Member>(@1, $1, $3); }
  | event_name '[' expression ']'  { $$ = tree.make<Index>(@1, $1, $3); }
  ;

events
  : event             { $$ = tree.list_of($1); }
  | events OR event   { $$ = tree.append($1, $3); }
  | events ',' event  { $$ = tree.append($1, $3); }
  ;

event
  : expression guard               { $$ = {Edge::Any, $1, $2}; }
  | EDGE expression guard          { $$ = {$1, $2, $3}; }
  | '(' EDGE expression guard ')'  { $$ = {$2, $3, $4}; }
  ;

guard: %empty { $$ = nullptr; } | IFF expression { $$ = $2; };

/* Immediate assertions. The lexer refuses the `property` of a concurrent one. */

assertion
  : assertion_word condition ';'                               { $$ = tree.make<Assertion>(@1, $2, nullptr, $1, nullptr); }
  | assertion_word condition statement %prec WITHOUT_ELSE      { $$ = tree.make<Assertion>(@1, $2, $3, $1, nullptr); }
  | assertion_word condition statement ELSE statement_or_null  { $$ = tree.make<Assertion>(@1, $2, $3, true, $5); }
  | assertion_word condition ELSE statement_or_null            { $$ = tree.make<Assertion>(@1, $2, nullptr, true, $4); }
  | assertion_word deferral                                    { tree.refuse(@1, "deferred assertions"); }
  ;

/* Whether a failure passes in silence. */
assertion_word: ASSERT { $$ = false; } | COVER { $$ = true; };

deferral: '#' | PROCESS;

