// Statements: blocks, forks, loops and timing controls.
#include <algorithm>

#include "codegen/process/compiler.h"

namespace vsim::codegen::process {

void Compiler::statement(ir::StatementId id) {
  mark_source(code_[id].location);
  const std::size_t mark = out_.mark();
  dispatch(id);
  out_.release(mark);
}

void Compiler::dispatch(ir::StatementId id) {
  using enum ir::StatementKind;
  const ir::Statement& node = code_[id];
  const Expressions operands = code_.operands(node);
  const auto children = [&] {
    for (const ir::StatementId child : code_.children(node)) statement(child);
  };
  switch (node.kind) {
    case Block:
      return stepping_aside(node, [&] { in_scope(node.scope(), analysis_.has_fork(id), children); });
    case Fork: return in_scope(node.scope(), true, [&] { fork(node); });
    case Assign: return assign(operands[0], operands[1]);
    case Nonblocking: return nonblocking(node);
    case NonblockingAfter: return nonblocking_after(node);
    case ProceduralAssign: return override_continuously(node, WriteMode::Assign, WriteMode::FollowAssign);
    case Deassign: return write(operands[0], kNoSlot, 0, {WriteMode::Deassign});
    case Force: return override_continuously(node, WriteMode::Force, WriteMode::FollowForce);
    case Release: return write(operands[0], kNoSlot, 0, {WriteMode::Release});
    case If: return if_chain(node);
    case Case: return case_statement(node);
    case While:
    case DoWhile:
    case Repeat:
    case Forever: return loop(node);
    case Break: return out_.jump(around_.loops.back().exit);
    case Continue: return out_.jump(around_.loops.back().next);
    case Return: return out_.emit({.op = Op::Return});
    case Trigger: return fire_event(operands[0]);
    case Disable: return disable(node.scope());
    case DisableFork: return out_.emit({.op = Op::DisableFork});
    case WaitFork: return out_.emit({.op = Op::WaitFork});
    case SystemCall: return system_task(node);
    case Call: return stepping_aside(node, [&] { call(node.subroutine(), operands, kNoSlot); });
    case Evaluate: value(operands[0]); break;
    case Delay: out_.emit({.op = Op::Delay, .a = value(operands[0])}); break;
    case EventWait: wait_for_events(node); break;
    case Wait: wait_until(node); break;
    case CaseItem: break;
  }
  children();
}

/// A subroutine without a frame must run through, and its caller has stepped aside already.
void Compiler::stepping_aside(const ir::Statement& node, const std::function<void()>& body) {
  const std::uint32_t routine = out_.routine();
  const bool may_pause =
      routine >= behaviour_.subroutines.size() || analysis_.needs_frame(ir::SubroutineId{routine});
  if (node.steps_aside() && may_pause) out_.emit({.op = Op::StepAside});
  body();
  if (node.steps_aside() && may_pause) out_.emit({.op = Op::StepAside});
}

void Compiler::in_scope(ir::ScopeId scope, bool has_fork, const std::function<void()>& body) {
  if (scope == ir::kNoScope) return body();
  const Address begin = out_.here();
  const Label exit = out_.label();
  around_.blocks.push_back({scope, exit, has_fork});
  body();
  around_.blocks.pop_back();
  out_.bind(exit);
  program_.extents[index(scope)] = {begin, out_.here()};
}

void Compiler::fork(const ir::Statement& node) {
  const auto branches = code_.children(node);
  for (const ir::StatementId branch : branches) {
    in_own_thread({.op = Op::Fork}, [&] {
      if (node.join() == ir::Join::All) return statement(branch);
      in_own_frame([&] { statement(branch); });
    });
  }
  const std::size_t wanted = node.join() == ir::Join::All   ? branches.size()
                             : node.join() == ir::Join::Any ? 1
                                                            : 0;
  out_.emit({.op = Op::JoinChildren, .a = static_cast<std::uint32_t>(std::min(wanted, branches.size()))});
}

void Compiler::in_own_thread(Instruction starter, const std::function<void()>& body) {
  const Label start = out_.label();
  const Label past = out_.label();
  out_.emit(starter, start);
  out_.jump(past);
  out_.bind(start);
  Surroundings outer = std::exchange(around_, {});
  body();
  around_ = std::move(outer);
  out_.emit({.op = Op::End});
  out_.bind(past);
}

/// For a thread that may still be running when the same code is started again. Its end leaves the frame.
void Compiler::in_own_frame(const std::function<void()>& body) {
  const auto routine = static_cast<std::uint32_t>(program_.routines.size());
  program_.routines.push_back({.is_branch = true});
  Assembler::Pool outer = out_.switch_pool({.routine = routine});
  out_.emit({.op = Op::Enter, .a = routine});
  body();
  out_.switch_pool(std::move(outer));
}

// The test is at the bottom, so that a turn takes one jump.
void Compiler::loop(const ir::Statement& node) {
  using enum ir::StatementKind;
  const auto parts = code_.children(node);
  const Slot counter = node.kind == Repeat ? repeat_counter(code_.operands(node)[0]) : kNoSlot;
  const OpenLoop labels{out_.label(), out_.label()};
  const Label test = out_.label();
  if (node.kind == While || node.kind == Repeat) out_.jump(test);
  const Label top = out_.label_here();
  around_.loops.push_back(labels);
  statement(parts[0]);
  around_.loops.pop_back();
  out_.bind(labels.next);
  if (parts.size() > 1) statement(parts[1]);
  out_.bind(test);
  if (node.kind == Forever) {
    out_.jump(top);
  } else if (node.kind == Repeat) {
    out_.emit({.op = Op::CountDown, .a = counter}, top);
  } else {
    branch(code_.operands(node)[0], kIfTrue, top);
  }
  out_.bind(labels.exit);
}

Slot Compiler::repeat_counter(ir::ExpressionId count) {
  const Index turns = index_value(count);
  const auto bits = static_cast<std::uint8_t>(ir::kWordBits - turns.shift);
  return produce({.op = Op::SignExtend, .width = ir::kWordBits, .shift = bits, .a = turns.slot},
                 out_.local(ir::kWordBits));
}

/// Where no other thread can be inside the scope, this is only a jump.
void Compiler::disable(ir::ScopeId scope) {
  const auto block = std::ranges::find(around_.blocks, scope, &OpenBlock::scope);
  if (block != around_.blocks.end() && !block->has_fork) {
    const std::uint32_t routine = out_.routine();
    const bool is_subroutine = routine < behaviour_.subroutines.size();
    if (routine == ir::kNone) return out_.jump(block->exit);
    // Each call of a recursive function leaves only itself.
    if (is_subroutine && (!analysis_.needs_frame(ir::SubroutineId{routine}) ||
                          behaviour_.subroutines[routine].result != ir::kNoSignal)) {
      return out_.jump(block->exit);
    }
    out_.emit({.op = Op::IfAlone, .flag = true, .a = routine}, block->exit);
  }
  out_.emit({.op = Op::Disable, .a = index(scope)});
}

/// An event's variable counts its firings, so that each is a change.
void Compiler::fire_event(ir::ExpressionId event) {
  const Slot count =
      produce({.op = Op::Add, .width = ir::kWordBits, .a = value(event), .b = out_.constant(1)}, kNoSlot);
  write_fixed({code_[event].signal()}, count, ir::kWordBits, WriteMode::Blocking);
}

void Compiler::nonblocking_after(const ir::Statement& node) {
  evaluate_and_write(code_.operands(node)[0], code_.operands(node)[1], {WriteMode::Held});
  in_own_thread({.op = Op::HandOver}, [&] {
    around_.waits_instantly = node.variant == 1;
    in_own_frame([&] { statement(code_.children(node)[0]); });
    out_.emit({.op = Op::Commit});
  });
}

}  // namespace vsim::codegen::process
