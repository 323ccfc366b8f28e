/* Data types, declarations, ports, tasks and functions. These rules add their items to the open scope. */

%type <type> data_type simple_type implicit_type type_or_implicit enum_base result_type;
%type <signing> signing;
%type <lifetime> lifetime;
%type <net_type> net_type;
%type <name> any_name end_label;
%type <range> dimension;
%type <ranges> dimension_list dimensions;
%type <expression> initial_value delay_value;
%type <expressions> delays optional_delays;
%type <declarator> declarator any_declarator;
%type <declarators> declarators any_declarators;
%type <enumerator> enumerator;
%type <enumerators> enumerators;
%type <members> members;
%type <port_head> port_head directed_head undirected_head;
%type <strength> strength optional_strength net_strength;
%type <strength_word> strength_word;

data_type
  : simple_type
  | ENUM enum_base '{' enumerators '}' dimensions
      { $$ = tree.arena().make(DataType{.kind = TypeKind::Enum, .location = @1, .dimensions = $6, .base = $2, .enumerators = $4}); }
  | AGGREGATE PACKED signing '{' members '}' dimensions
      { $$ = tree.arena().make(DataType{.kind = $1, .signing = $3, .location = @1, .dimensions = $7, .members = $5}); }
  | AGGREGATE '{'  { tree.refuse(@1, "unpacked structs and unions"); }
  ;

simple_type
  : VECTOR_TYPE signing dimensions  { $$ = make_type(tree, @1, $1, $2, $3); }
  | INTEGER_TYPE signing            { $$ = make_type(tree, @1, $1, $2); }
  | PLAIN_TYPE                      { $$ = make_type(tree, @1, $1); }
  | TYPE_NAME dimensions
      { $$ = tree.arena().make(DataType{.kind = TypeKind::Named, .location = @1, .dimensions = $2, .name = $1}); }
  | PACKAGE_PREFIX TYPE_NAME dimensions
      { $$ = tree.arena().make(DataType{.kind = TypeKind::Named, .location = @1, .dimensions = $3, .package = $1, .name = $2}); }
  ;

implicit_type
  : SIGNING dimensions  { $$ = make_type(tree, @1, TypeKind::Implicit, $1, $2); }
  | dimension_list      { $$ = make_type(tree, @1, TypeKind::Implicit, Signing::Default, $1); }
  ;

type_or_implicit
  : %empty  { $$ = make_type(tree, @$, TypeKind::Implicit); }
  | implicit_type
  | data_type
  ;

enum_base
  : %empty  { $$ = nullptr; }
  | simple_type
  | implicit_type
  ;

enumerators
  : enumerator                  { $$ = tree.list_of(*$1); }
  | enumerators ',' enumerator  { $$ = tree.append($1, *$3); }
  ;

enumerator
  : NAME initial_value            { $$ = tree.arena().make(Enumerator{$1, @1, {}, $2}); }
  | NAME dimension initial_value  { $$ = tree.arena().make(Enumerator{$1, @1, $2, $3}); }
  ;

members
  : data_type any_declarators ';'          { $$ = tree.list_of(StructMember{$1, $2}); }
  | members data_type any_declarators ';'  { $$ = tree.append($1, StructMember{$2, $3}); }
  ;

signing: %empty { $$ = Signing::Default; } | SIGNING;
lifetime: %empty { $$ = Lifetime::Default; } | LIFETIME;
net_type: NET_TYPE | SUPPLY;
any_name: NAME | TYPE_NAME;
end_label: %empty { $$ = Name{}; } | ':' any_name { $$ = $2; };

dimension
  : '[' expression ':' expression ']'  { $$ = {$2, $4}; }
  | '[' expression ']'                 { $$ = {$2, nullptr}; }
  | '[' ']'                            { $$ = {tree.make<Unsized>(@1), nullptr}; }
  | '[' '*'                            { tree.refuse(@1, "associative arrays"); }
  | '[' type_reference ']'             { tree.refuse(@1, "associative arrays"); }
  ;

dimension_list
  : dimension                 { $$ = tree.list_of($1); }
  | dimension_list dimension  { $$ = tree.append($1, $2); }
  ;

dimensions: %empty { $$ = {}; } | dimension_list;

initial_value: %empty { $$ = nullptr; } | '=' value_or_type { $$ = $2; };

declarator: NAME dimensions initial_value  { $$ = scope.declarator($1, @1, $2, $3); };

declarators
  : declarator                  { $$ = tree.list_of(*$1); }
  | declarators ',' declarator  { $$ = tree.append($1, *$3); }
  ;

/* Behind an explicit type, the name of a type can be declared anew. */
any_declarator: declarator | TYPE_NAME dimensions initial_value { $$ = scope.declarator($1, @1, $2, $3); };

any_declarators
  : any_declarator                      { $$ = tree.list_of(*$1); }
  | any_declarators ',' any_declarator  { $$ = tree.append($1, *$3); }
  ;

/* Delays and strengths. */

delay_value: number | dotted_name;

delays
  : '#' delay_value               { $$ = tree.list_of($2); }
  | '#' '(' min_typ_max_list ')'  { $$ = $3; if ($$.count > 3) tree.error(@1, "there can be at most three delays"); }
  ;

optional_delays: %empty { $$ = {}; } | delays;

strength_word: STRENGTH | SUPPLY { $$ = {Strength::Supply, $1 == NetType::Supply1}; };

strength: '(' strength_word ',' strength_word ')'  { $$ = make_strength(tree, @1, $2, $4); };

optional_strength: %empty { $$ = kStrongDrive; } | strength;

net_strength: optional_strength | '(' CHARGE ')' { $$ = kStrongDrive; };

/* Declarations. */

net_declaration
  : net_type net_strength vectoring type_or_implicit optional_delays declarators ';'
      { scope.add(tree.make<Declaration>(@1, Direction::None, $1, Lifetime::Default, false, $2, $4, $5, $6)); }
  /* Older sources have the strength behind the range. */
  | net_type net_strength vectoring implicit_type strength optional_delays declarators ';'
      { scope.add(tree.make<Declaration>(@1, Direction::None, $1, Lifetime::Default, false, $5, $4, $6, $7)); }
  ;

vectoring: %empty | VECTORED;

/* What may stand in any scope. */
declaration
  : data_type any_declarators ';'                             { scope.add_variables(@1, Lifetime::Default, false, $1, $2); }
  | LIFETIME data_type any_declarators ';'                    { scope.add_variables(@1, $1, false, $2, $3); }
  | variable_words lifetime type_or_implicit declarators ';'  { scope.add_variables(@1, $2, true, $3, $4); }
  | parameters ';'
  | typedef ';'
  | import
  ;

variable_words: VAR | CONST | CONST VAR;

typedef
  : TYPEDEF data_type any_name dimensions  { scope.add_typedef(@3, $3, $2, $4); }
  | TYPEDEF any_name                       { scope.add_forward_typedef($2); }
  | TYPEDEF ENUM any_name                  { scope.add_forward_typedef($3); }
  | TYPEDEF AGGREGATE any_name             { scope.add_forward_typedef($3); }
  | TYPEDEF NAME any_name                  { refuse_unknown_type(tree, @2, $2, " at this point"); }
  ;

import
  : IMPORT imported_names ';'
  | IMPORT STRING  { tree.refuse(@1, "DPI imports"); }
  ;

imported_names: imported_name | imported_names ',' imported_name;

imported_name
  : PACKAGE_PREFIX any_name  { scope.add_import(@1, $1, $2); }
  | PACKAGE_PREFIX '*'       { scope.add_import(@1, $1, Name{}); }
  | NAME                     { tree.error(@1, "expected 'package::name' or 'package::*'"); }
  ;

parameters
  : first_parameter            { scope.require_value(); }
  | parameters ',' declarator  { scope.continue_parameter(*$3); scope.require_value(); }
  ;

first_parameter
  : PARAMETER type_or_implicit declarator  { scope.add_parameter(@1, $1, $2, *$3); }
  | PARAMETER TYPE any_name initial_value  { scope.add_type_parameter(@1, $1, *scope.declarator($3, @3, {}, $4)); }
  ;

/* Ports and arguments. */

directed_head
  : DIRECTION type_or_implicit           { $$ = {$1, NetType::None, false, $2}; }
  | DIRECTION net_type vectoring type_or_implicit  { $$ = {$1, $2, false, $4}; }
  | DIRECTION VAR type_or_implicit       { $$ = {$1, NetType::None, true, $3}; }
  ;

undirected_head
  : data_type                  { $$ = {Direction::None, NetType::None, false, $1}; }
  | implicit_type              { $$ = {Direction::None, NetType::None, false, $1}; }
  | net_type type_or_implicit  { $$ = {Direction::None, $1, false, $2}; }
  | VAR type_or_implicit       { $$ = {Direction::None, NetType::None, true, $2}; }
  ;

port_head: directed_head | undirected_head | CONST directed_head { $$ = $2; };

port_declaration: directed_head declarators ';'  { scope.add_ports(@1, $1, $2); };

/* Tasks and functions. */

subroutine
  : TASK lifetime NAME open_scope formal_arguments ';' block_body ENDTASK end_label
      { check_end_label(tree, @9, $3, $9); scope.add_subroutine(@3, $3, $2, nullptr, $7); }
  | FUNCTION lifetime result_type NAME open_scope formal_arguments ';' block_body ENDFUNCTION end_label
      { check_end_label(tree, @10, $4, $10); scope.add_subroutine(@4, $4, $2, $3, $8); }
  ;

result_type: type_or_implicit | VOID { $$ = make_type(tree, @1, TypeKind::Void); };

formal_arguments: %empty | '(' ')' | '(' formal_argument_list ')';

formal_argument_list: formal_argument | formal_argument_list ',' formal_argument;

formal_argument
  : port_head declarator  { scope.add_argument(@1, $1, *$2); }
  | declarator            { scope.continue_header_port(*$1); }
  ;

open_scope: %empty  { scope.open(); };

