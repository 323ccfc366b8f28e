#include "runtime/behaviour/machine.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "ir/design.h"
#include "ir/error.h"
#include "ir/wide_operations.h"
#include "ir/word_operations.h"
#include "runtime/behaviour/number_text.h"
#include "runtime/behaviour/operations.h"

namespace vsim::runtime::behaviour {
namespace {

using codegen::process::Address;
using codegen::process::Instruction;
using codegen::process::kNoSlot;
using codegen::process::Op;
using codegen::process::WriteMode;
using codegen::process::WriteSite;
using ir::Word;
namespace word = ir::word;

constexpr std::size_t kMaxCallDepth = 1'000'000;
constexpr std::uint64_t kMaxFrameBytes = std::uint64_t{1} << 30;
constexpr std::size_t kDepthCheckInterval = 16;
/// In jumps. It stands for the memory of a thread more than for its time.
constexpr std::uint64_t kThreadCost = 100;
/// An index that is unknown: far outside every value, yet safe to add to.
constexpr std::int64_t kNowhere = std::int64_t{1} << 62;

std::int64_t index_in(Word number, unsigned shift) {
  return number.unknown != 0 ? kNowhere : static_cast<std::int64_t>(number.value << shift) >> shift;
}

double real_in(Word bits) { return std::bit_cast<double>(bits.value); }
Word real_word(double number) { return {std::bit_cast<std::uint64_t>(number), 0}; }

Word to_real(Word number, unsigned shift, bool is_signed) {
  const std::uint64_t bits = word::ones(number);
  return real_word(is_signed ? static_cast<double>(index_in({bits, 0}, shift)) : static_cast<double>(bits));
}

Word to_integer(double number, unsigned width) {
  if (!(std::fabs(number) < 0x1p62)) return ir::Logic::rounded(width, number).words[0];
  return {static_cast<std::uint64_t>(std::llround(number)) & ir::low_mask(width), 0};
}

Word shifted_up(Word bits, unsigned shift) { return {bits.value << shift, bits.unknown << shift}; }

Word joined(Word upper, Word lower, unsigned shift) {
  return {upper.value << shift | lower.value, upper.unknown << shift | lower.unknown};
}

Word slice_across(const Word* words, unsigned shift, unsigned width) {
  const unsigned rest = ir::kWordBits - shift;
  return word::slice(joined(words[1], word::slice(words[0], shift, rest), rest), 0, width);
}

/// The bits lie inside the value, and inside one of its words.
bool is_in_one_word(std::int64_t offset, unsigned width, std::uint32_t total) {
  const auto start = static_cast<std::uint64_t>(offset);
  return start < total && start + width <= total && start % ir::kWordBits + width <= ir::kWordBits;
}

Word select(const Word* whole, std::uint32_t total, std::int64_t offset, unsigned width) {
  if (!is_in_one_word(offset, width, total)) [[unlikely]]
    return select_bits(whole, total, offset, width);
  return word::slice(whole[offset >> 6], offset & 63, width);
}

void insert(Word* whole, std::uint32_t total, std::int64_t offset, unsigned width, Word bits) {
  if (!is_in_one_word(offset, width, total)) [[unlikely]]
    return insert_bits(whole, total, offset, width, bits);
  Word& target = whole[offset >> 6];
  target = word::blend(target, shifted_up(bits, offset & 63), ir::low_mask(width) << (offset & 63));
}

Update update_of(const Instruction& i, Word bits) {
  return {shifted_up(bits, i.shift), ir::low_mask(i.width) << i.shift, i.c, i.a};
}

bool count_down(Word& counter) {
  return counter.unknown == 0 && static_cast<std::int64_t>(counter.value--) > 0;
}

ir::Tick ticks_in(Word delay) { return delay.unknown != 0 ? 0 : delay.value; }

}  // namespace

// One function, so that the position, the slots and the fuel stay in registers. Cases that `continue` go on
// with the next instruction, and those that `break` have decided whether to jump.
void Machine::run(ThreadId id) {
  const codegen::process::Program& program = state_.program;
  const Instruction* const code = program.instructions.data();
  Word* const slots = state_.slots.data();
  if (state_.threads[id].frame != ir::kNone) state_.frames.make_resident(state_.threads[id].frame);
  const Instruction* next = code + state_.threads[id].next;
  std::int64_t fuel = state_.fuel - 1;
  const auto pause = [&] {
    state_.threads[id].next = static_cast<Address>(next - code);
    state_.fuel = fuel;
  };
  for (;;) {
    const Instruction& i = *next++;
    const auto out = [&]() -> Word& { return slots[i.out]; };
    const auto a = [&] { return slots[i.a]; };
    const auto b = [&] { return slots[i.b]; };
    const auto index = [&] { return index_in(b(), i.shift); };
    const auto element = [&] { return static_cast<std::uint64_t>(index()); };
    const auto has_element = [&] { return element() < i.c; };
    const auto is_in_array = [&] { return element() < program.variables[i.a].elements; };
    const auto element_update = [&] { return Update{slots[i.c], ir::low_mask(i.width), element(), i.a}; };
    const auto known = [&] { return !word::any_unknown(a(), b()); };
    const auto as_signed = [&](Word number) { return word::to_signed(number.value, i.width); };
    bool outcome = false;
    // clang-format off
    switch (i.op) {
      case Op::Move:              out() = word::slice(a(), 0, ir::kWordBits); continue;
      case Op::Slice:             out() = word::slice(a(), i.shift, i.width); continue;
      case Op::SliceAcross:       out() = slice_across(slots + i.a, i.shift, i.width); continue;
      case Op::Join:              out() = joined(a(), b(), i.shift); continue;
      case Op::SignExtend:        out() = word::sign_extend(a(), i.shift, i.width); continue;
      case Op::TwoState:          out() = {word::ones(a()), 0}; continue;
      case Op::Not:               out() = word::bit_not(a(), i.width); continue;
      case Op::And:               out() = word::bit_and(a(), b()); continue;
      case Op::Or:                out() = word::bit_or(a(), b()); continue;
      case Op::Xor:               out() = word::bit_xor(a(), b()); continue;
      case Op::ReduceAnd:         out() = word::reduce_and(a(), i.width); continue;
      case Op::ReduceOr:          out() = word::reduce_or(a()); continue;
      case Op::ReduceXor:         out() = word::reduce_xor(a()); continue;
      case Op::Equal:             out() = word::equal(a(), b()); continue;
      case Op::CaseEqual:         out() = word::of(a() == b()); continue;
      case Op::Less:              out() = word::less(a(), b()); continue;
      case Op::LessSigned:        out() = word::less_signed(a(), b(), i.width); continue;
      case Op::Add:               out() = word::add(a(), b(), i.width); continue;
      case Op::Subtract:          out() = word::subtract(a(), b(), i.width); continue;
      case Op::Multiply:          out() = word::multiply(a(), b(), i.width); continue;
      case Op::Divide:            out() = word::divide(a(), b(), i.width); continue;
      case Op::DivideSigned:      out() = word::divide_signed(a(), b(), i.width); continue;
      case Op::Modulo:            out() = word::modulo(a(), b(), i.width); continue;
      case Op::ModuloSigned:      out() = word::modulo_signed(a(), b(), i.width); continue;
      case Op::ShiftLeft:         out() = word::shift_left(a(), b(), i.width); continue;
      case Op::ShiftRight:        out() = word::shift_right(a(), b(), i.width); continue;
      case Op::ShiftRightSigned:  out() = word::shift_right_signed(a(), b(), i.width); continue;
      case Op::Mux:               out() = word::mux(slots[i.c], b(), a()); continue;

      case Op::RealAdd:           out() = real_word(real_in(a()) + real_in(b())); continue;
      case Op::RealSubtract:      out() = real_word(real_in(a()) - real_in(b())); continue;
      case Op::RealMultiply:      out() = real_word(real_in(a()) * real_in(b())); continue;
      case Op::RealDivide:        out() = real_word(real_in(a()) / real_in(b())); continue;
      case Op::RealEqual:         out() = word::of(real_in(a()) == real_in(b())); continue;
      case Op::RealLess:          out() = word::of(real_in(a()) < real_in(b())); continue;
      case Op::RealLessEqual:     out() = word::of(real_in(a()) <= real_in(b())); continue;
      case Op::ToReal:            out() = to_real(b(), i.shift, i.flag); continue;
      case Op::ToInteger:         out() = to_integer(real_in(a()), i.width); continue;

      case Op::Select:            out() = select(slots + i.a, i.c, index(), i.width); continue;
      case Op::Element:           out() = has_element() ? slots[i.a + index()] : Word::all_x(i.width); continue;
      case Op::Load:              state_.variables.read_element(i.a, index(), &out()); continue;
      case Op::MoveWide:          std::copy_n(slots + i.a, i.c, &out()); continue;
      case Op::ToIndex:           out() = to_index(slots + i.a, i.c, i.flag); continue;
      case Op::Operate:           operate(design_.behaviour.code, charged(program.operations[i.a]), slots, &out()); continue;

      case Op::Insert:            insert(&out(), i.c, index(), i.width, a()); continue;
      case Op::SetElement:        if (has_element()) slots[i.out + index()] = a(); continue;
      case Op::Reset:             state_.variables.reset(i.a); continue;
      case Op::Store:             state_.variables.store(update_of(i, b())); continue;
      case Op::Defer:             state_.agenda.defer(update_of(i, b())); continue;
      case Op::StoreElement:      if (is_in_array()) state_.variables.store(element_update()); continue;
      case Op::DeferElement:      if (is_in_array()) state_.agenda.defer(element_update()); continue;
      case Op::Write:             write(id, program.writes[i.a]); continue;

      case Op::Call:              state_.threads[id].returns.push_back(static_cast<Address>(next - code)); break;
      case Op::Jump:              break;
      case Op::IfTrue:            outcome = word::ones(a()) != 0; break;
      case Op::IfFalse:           outcome = word::not_zeros(a()) == 0; break;
      case Op::IfSame:            outcome = a() == b(); break;
      case Op::IfEqual:           outcome = known() && a().value == b().value; break;
      case Op::IfUnequal:         outcome = word::casex_equal(a(), b()).value == 0; break;
      case Op::IfLess:            outcome = known() && a().value < b().value; break;
      case Op::IfLessEqual:       outcome = known() && a().value <= b().value; break;
      case Op::IfLessSigned:      outcome = known() && as_signed(a()) < as_signed(b()); break;
      case Op::IfLessEqualSigned: outcome = known() && as_signed(a()) <= as_signed(b()); break;
      case Op::IfCasez:           outcome = word::casez_equal(a(), b()).value != 0; break;
      case Op::IfCasex:           outcome = word::casex_equal(a(), b()).value != 0; break;
      case Op::IfMatch:           outcome = matches(slots + i.a, slots + i.b, i.out, ir::CaseMatch{i.shift}); break;
      case Op::IfEdge:            outcome = (ir::edge(a().bit(0), b().bit(0)) & i.out) != 0; break;
      case Op::IfAlone:           outcome = state_.frames.has_one_call(i.a); break;
      case Op::CountDown:         outcome = !count_down(slots[i.a]); break;
      // clang-format on
      case Op::Switch:
        if (a().unknown != 0 || a().value >= i.b) break;
        next = code + program.switch_targets[i.out + a().value];
        continue;
      case Op::Return:
        next = code + state_.threads[id].returns.back();
        state_.threads[id].returns.pop_back();
        continue;
      case Op::Wait: state_.threads.wait(id, i.a); return pause();
      case Op::Delay: state_.agenda.resume_after(ticks_in(a()), state_.threads.turn(id)); return pause();
      case Op::Arm: state_.threads.wait(id, i.a); continue;
      case Op::Sleep: return pause();
      case Op::StepAside:
        if (!state_.agenda.event_goes_on()) continue;
        state_.agenda.urgent.push_back(state_.threads.turn(id).joined());
        return pause();
      case Op::Fire: state_.threads.fire(i.a); continue;
      case Op::Enter:
      case Op::Leave:
      case Op::System:
      case Op::Fork:
      case Op::JoinChildren:
      case Op::WaitFork:
      case Op::DisableFork:
      case Op::Disable:
      case Op::Launch:
      case Op::HandOver:
      case Op::Commit:
      case Op::Strobe:
      case Op::Monitor:
      case Op::End:
        pause();
        if (control(id, i)) continue;
        return;
      default: __builtin_unreachable();
    }
    if (outcome != i.flag) continue;
    next = code + i.c;
    if (--fuel <= 0) [[unlikely]] {
      state_.agenda.urgent.push_back(state_.threads.turn(id));
      return pause();
    }
  }
}

bool Machine::control(ThreadId id, const Instruction& i) {
  Threads& threads = state_.threads;
  if (i.op == Op::Fork || i.op == Op::HandOver || i.op == Op::Strobe) state_.work_in_tick += kThreadCost;
  switch (i.op) {
    case Op::Enter:
      if (threads[id].returns.size() % kDepthCheckInterval == kDepthCheckInterval - 1)
        check_call_depth(id, i.a);
      threads[id].frame = state_.frames.enter(i.a, threads[id].frame);
      return true;
    case Op::Leave:
      threads[id].frame = state_.frames.leave(threads[id].frame);
      state_.frames.make_resident(threads[id].frame);
      return true;
    case Op::System: return tasks_.call(charged(state_.program.system_sites[i.a]));
    case Op::Fork: threads.fork(id, i.c); return true;
    case Op::JoinChildren: return !threads.join(id, i.a);
    case Op::WaitFork: return !threads.wait_for_children(id);
    case Op::DisableFork: threads.disable_children(id); return true;
    case Op::Disable: {
      const Turn before = threads.turn(id);
      threads.disable(state_.program.extents[i.a], id);
      return threads.is_valid(before);
    }
    case Op::Launch: threads.launch(id, i.a, i.c); return true;
    case Op::HandOver: threads.hand_over(id, i.c); return false;
    case Op::Commit:
      if (state_.is_within_write) {
        for (const Update& update : threads.held_updates(id)) state_.variables.store(update);
      } else {
        threads.commit(id);
      }
      return true;
    case Op::Strobe: state_.postponed.strobe(i.c); return tasks_.lets_threads_go_on();
    case Op::Monitor: state_.postponed.start_monitor(i.a); return tasks_.lets_threads_go_on();
    default: threads.end(id); return false;
  }
}

void Machine::check_call_depth(ThreadId id, std::uint32_t routine) const {
  const std::size_t depth = state_.threads[id].returns.size() + 1;
  if (depth > kMaxCallDepth) fail(id, fmt::format("nests more than {} calls", kMaxCallDepth));
  std::uint64_t words = 0;
  for (const codegen::process::SlotRange range : state_.program.routines[routine].frame) words += range.count;
  if (depth * words * sizeof(Word) > kMaxFrameBytes)
    fail(id, fmt::format("nests calls whose variables take more than {} MiB", kMaxFrameBytes >> 20));
}

void Machine::write(ThreadId id, const WriteSite& site) {
  const Word* const slots = state_.slots.data();
  const auto position = [&](codegen::process::Index index) {
    return index_in(slots[index.slot], index.shift);
  };
  const codegen::process::Layout& place = state_.variables.layout(site.variable);
  const auto element = static_cast<std::uint64_t>(site.element.slot == kNoSlot ? 0 : position(site.element));
  if (element >= place.elements) return;
  // The source's bit 0 lands on `origin`; of that, what lies in all the windows is written.
  std::int64_t origin = 0;
  std::int64_t first = 0;
  std::int64_t end = place.width;
  for (const codegen::process::Window& window : site.windows) {
    origin += std::clamp(position(window.offset), -kNowhere, kNowhere);
    first = std::max(first, origin);
    end = std::min(end, origin + window.width);
    if (first >= end) return;
  }
  while (first < end) {
    const unsigned shift = first % ir::kWordBits;
    const auto count = static_cast<unsigned>(std::min<std::int64_t>(end - first, ir::kWordBits - shift));
    const auto from = static_cast<std::uint32_t>(first - origin + site.source_offset);
    const Word bits =
        site.source == kNoSlot ? Word{} : select(slots + site.source, from + count, from, count);
    deliver(id, site,
            {shifted_up(bits, shift), ir::low_mask(count) << shift,
             element * place.words + first / ir::kWordBits, site.variable});
    first += count;
  }
}

void Machine::deliver(ThreadId id, const WriteSite& site, const Update& update) {
  switch (site.mode) {
    case WriteMode::Blocking: return state_.variables.store(update);
    case WriteMode::Nonblocking: return state_.agenda.defer(update);
    case WriteMode::Delayed: return state_.agenda.update_after(ticks_in(state_.slots[site.detail]), update);
    case WriteMode::Held: return state_.threads.held_updates(id).push_back(update);
    default: return state_.variables.override(update, site.mode, site.detail);
  }
}

void Machine::fail(ThreadId id, std::string_view what) const {
  const Thread& thread = state_.threads[id];
  const std::vector<codegen::process::SourceMark>& marks = state_.program.marks;
  const auto after = std::ranges::upper_bound(marks, thread.next, {}, &codegen::process::SourceMark::address);
  std::string place;
  if (after != marks.begin()) {
    const ir::Location at = after[-1].location;
    place = fmt::format("{}:{}:{}: ", design_.files[at.file], at.line, at.column);
  }
  const ir::ScopePlace scope = design_.behaviour[state_.program.starts[thread.start].scope].place;
  throw ir::RunError(fmt::format("{}error: at time {}, a process in {} {}", place,
                                 time_with_unit(state_.agenda.now, design_.precision),
                                 scope_path(design_.names, scope), what));
}

}  // namespace vsim::runtime::behaviour
