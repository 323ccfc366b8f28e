/* Modules, primitives, packages and what they hold. */

%type <gate> gates gate;
%type <gate_kind> gate_kind;
%type <strength> gate_strength;
%type <instance> instances instance;
%type <arguments> overrides;
%type <array> instance_array;
%type <generate_block> generate_body;
%type <generate_arms> generate_arms;
%type <expressions> generate_labels;
%type <flag> genvar_word;
%type <assign> continuous_assigns;

source_text
  : %empty
  | source_text module
  | source_text primitive
  | source_text package
  | source_text package_item
  | source_text NAME  { definitions.refuse_stray_name(@2, $2, lexer.advice(@2)); }
  ;

package_item
  : declaration
  | net_declaration
  | subroutine
  | TIMEUNIT TIME ';'           { definitions.set_timescale(@1, $2, ""); }
  | TIMEUNIT TIME '/' TIME ';'  { definitions.set_timescale(@1, $2, $4); }
  | TIMEPRECISION TIME ';'      { definitions.set_timescale(@1, "", $2); }
  | ';'
  ;

%type <name> package_head;

package: package_head package_items package_end end_label  { check_end_label(tree, @4, $1, $4); };

package_head: PACKAGE lifetime any_name ';'  { definitions.begin_package(@3, $3, $2); $$ = $3; };

package_items: %empty | package_items package_item;

package_end: ENDPACKAGE  { definitions.end_package(); };

/* Modules. */

%type <name> module_name;

module
  : module_name imports parameter_list port_list ';' { definitions.end_header(); }
    items ENDMODULE { definitions.end_module(); } end_label { check_end_label(tree, @10, $1, $10); }
  ;

module_name: MODULE lifetime any_name  { $$ = $3; definitions.begin_module(@3, $3, $2, lexer.is_system_verilog()); };

imports: %empty | imports import;

parameter_list: %empty | '#' '(' ')' | '#' '(' header_parameters ')';

header_parameters: header_parameter | header_parameters ',' header_parameter;

header_parameter
  : first_parameter
  | declarator                   { scope.continue_parameter(*$1); }
  | data_type declarator         { scope.add_parameter(@1, scope.last_parameter_kind(), $1, *$2); }
  | TYPE any_name initial_value  { scope.add_type_parameter(@1, scope.last_parameter_kind(), *scope.declarator($2, @2, {}, $3)); }
  ;

port_list: %empty | '(' ports ')';

ports: port | ports ',' port;

port
  : %empty                                { definitions.add_port({Name{}, nullptr, @$}); }
  | declarator                            { definitions.add_bare_port(*$1); }
  | port_head declarator                  { definitions.add_declared_port(@1, $1, *$2); }
  | '{' expressions '}'                   { definitions.add_port({Name{}, tree.make<Concatenation>(@1, $2), @1}); }
  | '.' NAME '(' optional_expression ')'  { definitions.add_port({$2, $4, @2}); }
  | NAME '.'                              { tree.refuse(@1, "interface ports"); }
  | NAME NAME                             { refuse_unknown_type(tree, @1, $1, lexer.advice(@1)); }
  ;

items: %empty | items item;

item
  : package_item
  | port_declaration
  | GENVAR genvars ';'
  | DEFPARAM defparams ';'
  | continuous_assigns ';'
  | gates ';'
  | instances ';'
  | PROCESS statement_or_null  { scope.add(tree.make<Process>(@1, $1, $2)); }
  | GENERATE items ENDGENERATE
  | generate_construct
  | SPECIFY specify_items ENDSPECIFY
  | specparams ';'
  | system_call ';'            { scope.add(tree.make<ElaborationTask>(@1, $1)); }
  | module_assertion
  | NAME ':' module_assertion
  | DEFAULT DISABLE            { tree.refuse(@1, "concurrent assertions"); }
  | MODULE                     { tree.error(@1, "'endmodule' is missing before this; nested modules are not supported"); }
  | NAME '['                   { refuse_unknown_type(tree, @1, $1, lexer.advice(@1)); }
  ;

module_assertion
  : assertion_word '('       { tree.refuse(@1, "assertions outside procedural code"); }
  | assertion_word deferral  { tree.refuse(@1, "deferred assertions"); }
  ;

genvars
  : NAME              { scope.add(tree.make<Genvar>(@1, $1)); }
  | genvars ',' NAME  { scope.add(tree.make<Genvar>(@3, $3)); }
  ;

defparams: defparam | defparams ',' defparam;

defparam: reference '=' min_typ_max  { scope.add(tree.make<Defparam>(@1, $1, $3)); };

/* In a list of assignments, gates or instances, the first serves as the pattern of the others. */

continuous_assigns
  : ASSIGN optional_strength optional_delays target '=' expression
      { scope.add($$ = tree.make<ContinuousAssign>(@4, $2, $3, $4, $6)); }
  | continuous_assigns ',' target '=' expression
      { $$ = $1; scope.add(tree.make<ContinuousAssign>(@3, $1->strength, $1->delays, $3, $5)); }
  ;

gates
  : gate_kind gate                       { scope.add($$ = complete_gate(tree, $2, $1, default_strength($1), {})); }
  | gate_kind delays gate                { scope.add($$ = complete_gate(tree, $3, $1, default_strength($1), $2)); }
  | gate_kind gate_strength gate         { scope.add($$ = complete_gate(tree, $3, $1, $2, {})); }
  | gate_kind gate_strength delays gate  { scope.add($$ = complete_gate(tree, $4, $1, $2, $3)); }
  | gates ',' gate                       { $$ = $1; scope.add(complete_gate(tree, $3, $1->gate, $1->strength, $1->delays)); }
  ;

gate_kind: GATE | OR;

gate_strength: strength | '(' strength_word ')' { $$ = {$2.level, $2.level}; };

gate
  : NAME instance_array '(' expressions ')'  { $$ = tree.make<Gate>(@1, GateKind{}, kStrongDrive, $1, $2, Expressions(), $4); }
  | '(' expressions ')'  { $$ = tree.make<Gate>(@1, GateKind{}, kStrongDrive, Name{}, nullptr, Expressions(), $2); }
  ;

instances
  : NAME instance                     { $$ = definitions.add_instance(@1, $2, $1, kStrongDrive, {}); }
  | NAME overrides instance           { $$ = definitions.add_instance(@1, $3, $1, kStrongDrive, $2); }
  | NAME strength instance            { $$ = definitions.add_instance(@1, $3, $1, $2, {}); }
  | NAME strength overrides instance  { $$ = definitions.add_instance(@1, $4, $1, $2, $3); }
  | instances ',' instance            { $$ = definitions.add_instance(@3, $3, $1->definition, $1->strength, $1->parameters); }
  | NAME NAME instance_array          { refuse_unknown_type(tree, @1, $1, lexer.advice(@1)); }
  ;

overrides
  : '#' arguments    { $$ = $2; }
  | '#' delay_value  { $$ = tree.list_of(Argument{Name{}, $2, @2}); }
  ;

instance
  : NAME instance_array arguments  { $$ = make_instance(tree, @1, $1, $2, $3); }
  | arguments                      { $$ = make_instance(tree, @1, Name{}, nullptr, $1); }
  ;

instance_array: %empty { $$ = nullptr; } | dimension { $$ = tree.arena().make($1); };

/* Generate constructs. */

generate_construct
  : BEGIN end_label open_scope items END end_label           { scope.add_generate_block(@1, $2, $6); }
  | NAME ':' BEGIN open_scope items END end_label            { scope.add_generate_block(@1, $1, $7); }
  | IF condition generate_body %prec WITHOUT_ELSE            { scope.add(tree.make<GenerateIf>(@1, $2, $3, nullptr)); }
  | IF condition generate_body ELSE generate_body            { scope.add(tree.make<GenerateIf>(@1, $2, $3, $5)); }
  | CASE condition generate_arms ENDCASE                     { scope.add(tree.make<GenerateCase>(@1, $2, $3)); }
  | FOR '(' genvar_word NAME '=' expression ';' expression ';' assignment ')' generate_body
      { scope.add(tree.make<GenerateFor>(@1, $4, $3, $6, $8, next_genvar_value(tree, $4, *$10), $12)); }
  ;

generate_body: open_scope item  { $$ = scope.close_generate_body(@2); };

generate_arms
  : generate_labels generate_body                { $$ = tree.list_of(GenerateArm{$1, $2}); }
  | generate_arms generate_labels generate_body  { $$ = tree.append($1, GenerateArm{$2, $3}); }
  ;

generate_labels: expressions ':' | default_label { $$ = {}; };

genvar_word: %empty { $$ = false; } | GENVAR { $$ = true; };

/* User-defined primitives. */

%type <name> primitive_name;

primitive
  : primitive_name '(' ports ')' ';' primitive_items TABLE table_rows ENDTABLE ENDPRIMITIVE end_label
      { check_end_label(tree, @11, $1, $11); definitions.end_primitive(); }
  ;

primitive_name: PRIMITIVE NAME  { $$ = $2; definitions.begin_module(@2, $2, Lifetime::Default, false); };

primitive_items
  : %empty
  | primitive_items block_declaration
  | primitive_items PROCESS assignment ';'  { scope.add(tree.make<Process>(@2, $2, $3)); }
  ;

table_rows: %empty | table_rows table_row ';';

table_row
  : TABLE_SYMBOL            { definitions.table().push_back({std::string($1), @1}); }
  | table_row TABLE_SYMBOL  { definitions.table().back().symbols += $2; }
  ;

