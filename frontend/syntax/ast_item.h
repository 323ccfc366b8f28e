// What modules, packages and generate blocks hold, in source order. Attributes and the keywords `generate`
// and `specify` leave no node.
#pragma once

#include "frontend/syntax/ast_statement.h"

namespace vsim::frontend::ast {

enum class ItemKind : std::uint8_t {
  Declaration,
  Parameter,
  Typedef,
  Import,
  Genvar,
  Defparam,
  ContinuousAssign,
  Gate,
  Instance,
  Process,
  Subroutine,
  GenerateBlock,
  GenerateIf,
  GenerateCase,
  GenerateFor,
  ElaborationTask,
  Path,
  TimingCheck,
};

enum class Direction : std::uint8_t { None, Input, Output, Inout, Ref };

enum class NetType : std::uint8_t {
  None,
  Wire,
  Tri,
  Tri0,
  Tri1,
  Wand,
  Wor,
  Trireg,
  Supply0,
  Supply1,
  Uwire,  // `triand` is Wand and `trior` is Wor.
};

/// The values are the standard's strength levels.
enum class Strength : std::uint8_t { HighZ, Small, Medium, Weak, Large, Pull, Strong, Supply };

/// Where none is written it is strong, or pull for `pullup` and `pulldown`.
struct DriveStrength {
  Strength zero;
  Strength one;
};

inline constexpr DriveStrength kStrongDrive{Strength::Strong, Strength::Strong};

enum class Lifetime : std::uint8_t { Default, Static, Automatic };

/// Nets, variables, events, ports and arguments. `output q; reg q;` are two declarations of one name.
/// With no net type and an Implicit type, only the direction (and a range) was given.
struct Declaration : NodeOf<ItemKind::Declaration> {
  Direction direction;
  NetType net;
  Lifetime lifetime;
  bool is_var;  ///< The keyword `var` or `const` was written.
  DriveStrength strength;
  const DataType* type;
  Expressions delays;  ///< Of a net: none to three.
  List<Declarator> names;
};

enum class ParameterKind : std::uint8_t { Parameter, Local, Specify };

/// `PATHPULSE$` specparams are dropped.
struct Parameter : NodeOf<ItemKind::Parameter> {
  ParameterKind parameter;
  bool is_type;  ///< `parameter type T = ...`: the values are TypeReferences.
  const DataType* type;
  List<Declarator> names;  ///< `initial` is null only in a module's header.
};

struct Typedef : NodeOf<ItemKind::Typedef> {
  Name name;
  const DataType* type;
  List<Range> dimensions;  ///< Unpacked.
};

struct Import : NodeOf<ItemKind::Import> {
  Name package;
  Name name;  ///< No name for `*`.
};

struct Genvar : NodeOf<ItemKind::Genvar> {
  Name name;
};

struct Defparam : NodeOf<ItemKind::Defparam> {
  const Expression* target;
  const Expression* value;
};

/// `assign a = b, c = d;` is two items, and likewise for gates and instances.
struct ContinuousAssign : NodeOf<ItemKind::ContinuousAssign> {
  DriveStrength strength;
  Expressions delays;
  const Expression* target;
  const Expression* value;
};

enum class GateKind : std::uint8_t {
  And,
  Nand,
  Or,
  Nor,
  Xor,
  Xnor,
  Buf,
  Not,
  Bufif0,
  Bufif1,
  Notif0,
  Notif1,
  Nmos,
  Pmos,
  Rnmos,
  Rpmos,
  Cmos,
  Rcmos,
  Tran,
  Rtran,
  Tranif0,
  Tranif1,
  Rtranif0,
  Rtranif1,
  Pullup,
  Pulldown,
};

struct Gate : NodeOf<ItemKind::Gate> {
  GateKind gate;
  DriveStrength strength;
  Name name;           ///< May be no name.
  const Range* array;  ///< May be null.
  Expressions delays;
  Expressions terminals;  ///< The parser has checked their number.
};

/// An instance of a module or a primitive. `#6` and `#(6)` both give one parameter by position, which for a
/// primitive is a delay.
struct Instance : NodeOf<ItemKind::Instance> {
  DriveStrength strength;
  bool has_wildcard;  ///< `.*`
  Name definition;
  Name name;           ///< May be no name.
  const Range* array;  ///< May be null.
  List<Argument> parameters;
  List<Argument> connections;  ///< All by name or all by position; `()` has none.
};

enum class ProcessKind : std::uint8_t { Initial, Always, AlwaysComb, AlwaysFf, AlwaysLatch, Final };

struct Process : NodeOf<ItemKind::Process> {
  ProcessKind process;
  const Statement* body;
};

/// A task or a function.
struct Subroutine : NodeOf<ItemKind::Subroutine> {
  Name name;
  Lifetime lifetime;
  const DataType* result;  ///< Null for a task.
  /// The arguments are the Declarations with a direction, in order, whether written in the header or not.
  Items declarations;
  Statements body;
};

/// The body of a generate construct, or a block on its own.
struct GenerateBlock : NodeOf<ItemKind::GenerateBlock> {
  Name name;       ///< May be no name.
  bool has_begin;  ///< If not, it holds one written item: a nested `if` or `case` then opens no scope.
  Items items;
};

struct GenerateIf : NodeOf<ItemKind::GenerateIf> {
  const Expression* condition;
  const GenerateBlock* if_true;
  const GenerateBlock* if_false;  ///< May be null.
};

struct GenerateArm {
  Expressions labels;  ///< Empty for `default`.
  const GenerateBlock* body;
};

struct GenerateCase : NodeOf<ItemKind::GenerateCase> {
  const Expression* subject;
  List<GenerateArm> arms;
};

struct GenerateFor : NodeOf<ItemKind::GenerateFor> {
  Name variable;
  bool declares_variable;  ///< `for (genvar i = ...`
  const Expression* start;
  const Expression* condition;
  const Expression* next;  ///< The variable's next value: `i++` arrives as `i + 1`.
  const GenerateBlock* body;
};

/// `$error(...)` and its like among the items of a module.
struct ElaborationTask : NodeOf<ItemKind::ElaborationTask> {
  const SystemCall* call;
};

}  // namespace vsim::frontend::ast
