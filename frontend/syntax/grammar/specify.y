/* Specify blocks. */

%type <path> path path_ends;
%type <edge> path_edge;
%type <edges> check_edges;
%type <expression> check_condition;
%type <expressions> terminals path_delays;
%type <type> specparam_type;
%type <check_argument> check_argument;
%type <check_arguments> check_arguments;

specify_items: %empty | specify_items specify_item;

specify_item
  : specparams ';'
  | path ';'                                 { scope.add($1); }
  | IF condition path ';'                    { $3->condition = $2; scope.add($3); }
  | IFNONE path ';'                          { $2->is_ifnone = true; scope.add($2); }
  | SYSTEM_NAME '(' check_arguments ')' ';'  { scope.add(make_timing_check(tree, @1, $1, $3)); }
  | PULSE_STYLE terminals ';'                { tree.sources().warn(@1, "pulse styles are ignored; pulses are filtered inertially"); }
  | ';'
  ;

%type <type> specparams;

specparams
  : SPECPARAM specparam_type specparam  { scope.add_specparam($$ = $2, *$3); }
  | specparams ',' specparam            { scope.add_specparam($$ = $1, *$3); }
  ;

specparam_type: %empty { $$ = make_type(tree, @$, TypeKind::Implicit); } | implicit_type;

%type <declarator> specparam;

/* The second form is that of PATHPULSE$. */
specparam
  : NAME '=' min_typ_max                          { $$ = scope.declarator($1, @1, {}, $3); }
  | NAME '=' '(' min_typ_max ',' min_typ_max ')'  { $$ = scope.declarator($1, @1, {}, $4); }
  ;

path: '(' path_ends ')' '=' path_delays  { $$ = $2; $$->delays = checked_path_delays(tree, @5, $5); };

path_ends
  : path_edge terminals PATH_ARROW terminals
      { $$ = tree.make<Path>(@2, nullptr, false, $3, $1, $2, $4, Expressions()); }
  | path_edge terminals PATH_ARROW '(' terminals data_polarity expression ')'
      { $$ = tree.make<Path>(@2, nullptr, false, $3, $1, $2, $5, Expressions()); }
  ;

path_edge: %empty { $$ = Edge::Any; } | EDGE;

data_polarity: ':' | UP | DOWN;

terminals
  : reference                { $$ = tree.list_of($1); }
  | terminals ',' reference  { $$ = tree.append($1, $3); }
  ;

path_delays
  : min_typ_max_list
  | '(' min_typ_max ',' min_typ_max_list ')'
      { $$ = tree.list_of($2); for (const Expression* delay : Expressions($4)) $$ = tree.append($$, delay); }
  ;

check_arguments
  : check_argument                      { $$ = tree.list_of($1); }
  | check_arguments ',' check_argument  { $$ = tree.append($1, $3); }
  ;

check_argument
  : %empty                                  { $$ = {vsim::ir::kAnyEdge, nullptr, nullptr}; }
  | min_typ_max check_condition             { $$ = {vsim::ir::kAnyEdge, $1, $2}; }
  | check_edges expression check_condition  { $$ = {$1, $2, $3}; }
  ;

check_edges
  : EDGE       { $$ = edge_set($1); }
  | EDGE_LIST  { $$ = edge_set(tree, @1, $1); }
  ;

check_condition: %empty { $$ = nullptr; } | CHECK_IF expression { $$ = $2; };

