#include "runtime/circuit/lp_state.h"

#include <bit>

#include "ir/error.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace vsim::runtime::circuit {
namespace {

using codegen::kChunkBytes;

/// A bit for each of 64 bytes that differ.
std::uint64_t differing_bytes(const std::uint8_t* a, const std::uint8_t* b) {
  std::uint64_t same = 0;
#ifdef __SSE2__
#pragma GCC unroll 4
  for (unsigned at = 0; at < kChunkBytes; at += sizeof(__m128i)) {
    const __m128i equal = _mm_cmpeq_epi8(codegen::load<__m128i>(a, at), codegen::load<__m128i>(b, at));
    same |= static_cast<std::uint64_t>(_mm_movemask_epi8(equal)) << at;
  }
#else
  for (unsigned at = 0; at < kChunkBytes; ++at) same |= std::uint64_t{a[at] == b[at]} << at;
#endif
  return ~same;
}

/// The lowest bit of each 16 set if any of the 16 is.
std::uint64_t any_of_each_word(std::uint64_t bytes) {
  constexpr std::uint64_t kLow15 = 0x7fff'7fff'7fff'7fff;
  return (((bytes & kLow15) + kLow15) | bytes) >> 15;
}

}  // namespace

LpState::LpState(codegen::Program& source)
    : program(source),
      arena(source.arena.data()),
      dirty_blocks(source.blocks.size()),
      dirty_elements(source.elements.size()),
      dirty_samplers(source.samplers.size()),
      values_(std::move(source.arena)) {
  std::uint32_t largest = program.bit_ports.size;
  for (std::uint32_t block = 0; block < program.blocks.size(); ++block) {
    dirty_blocks.add(block);
    largest = std::max(largest, program.blocks[block].outputs.size);
  }
  for (const codegen::Bank& bank : program.banks) largest = std::max(largest, bank.outputs.size);
  aside_.resize(largest + kChunkBytes);
  for (std::uint32_t gate = 0; gate < program.gate_nets.size(); ++gate) {
    changed_pins.push(gate * codegen::kUnitsPerGate << codegen::kGatePinShift);
  }
  for (const codegen::Export& out : program.exports) export_routes_.push_back(outbox.route_to(out.reader));
  for (const auto& bulk : program.bulk_exports) bulk_routes_.push_back(outbox.route_to(bulk.reader));
}

bool LpState::set(std::uint32_t signal_index, ir::Word value) {
  const codegen::Signal& signal = program.signals[signal_index];
  const ir::Word before = read(signal.place);
  if (before == value) return false;
  save(signal.place.slot, signal.place.size());
  codegen::write(arena, signal.place, value);
  notify(signal, codegen::code_of(before) ^ codegen::code_of(value));
  return true;
}

void LpState::notify(const codegen::Signal& signal, codegen::Code flipped) {
  if (signal.pins.count != 0) {
    const std::uint32_t keep = codegen::pin_filter(flipped);
    std::uint32_t* end = changed_pins.room_for(signal.pins.count);
    for (const codegen::GatePin pin : signal.pins.of(program.pins)) *end++ = pin & keep;
    changed_pins.end_at(end);
  }
  for (const codegen::Listener listener : signal.listeners.of(program.listeners)) {
    switch (listener.kind) {
      case codegen::Listener::Kind::Block: dirty_blocks.add(listener.target); break;
      case codegen::Listener::Kind::Element: dirty_elements.add(listener.target); break;
      case codegen::Listener::Kind::Sampler: dirty_samplers.add(listener.target); break;
      case codegen::Listener::Kind::Export:
        send_export(listener.target);
        events += program.exports[listener.target].counted ? 1 : 0;
        break;
    }
  }
  work += 4;
}

const std::uint8_t* LpState::set_aside(const codegen::Region& region) {
  save(region.begin, region.size);
  for (std::uint32_t at = 0; at < region.size; at += kChunkBytes) {
    std::memcpy(aside_.data() + at, arena + region.begin + at, kChunkBytes);
  }
  return aside_.data();
}

std::uint32_t LpState::notify_changes(const codegen::Region& region, const std::uint8_t* before) {
  std::uint32_t count = 0;
  const codegen::Chunk* chunk = program.chunks.data() + region.first_chunk;
  for (std::uint32_t at = 0; at < region.size; at += kChunkBytes, ++chunk) {
    const std::uint8_t* after = arena + region.begin + at;
    const std::uint64_t bytes = differing_bytes(before + at, after);
    const std::uint64_t changed = (bytes & chunk->codes) | (any_of_each_word(bytes) & chunk->words);
    if (changed == 0) continue;
    count += std::popcount(changed);
    for (const codegen::Chunk::Reader& reader : chunk->readers.of(program.chunk_readers)) {
      dirty_blocks.add(reader.block, (changed & reader.values) != 0);
    }
    for (std::uint32_t bulk = 0; bulk < chunk->bulk_exports.count; ++bulk) {
      send_bits(chunk->bulk_exports.first + bulk, changed, after);
    }
    for (std::uint64_t rest = changed & chunk->signals; rest != 0; rest &= rest - 1) {
      const int byte = std::countr_zero(rest);
      const int earlier = std::popcount(chunk->signals & ir::low_mask(byte));
      notify(program.signals[chunk->first_signal + earlier], before[at + byte] ^ after[byte]);
    }
  }
  work += region.size / 8;
  return count;
}

void LpState::send_bits(std::uint32_t index, std::uint64_t changed, const std::uint8_t* codes) {
  const codegen::Chunk::BulkExport bulk = program.bulk_exports[index];
  std::uint64_t rest = changed & bulk.values;
  if (rest == 0) return;
  const std::uint32_t* const ports = program.bulk_ports.data() + bulk.first_port;
  std::byte* to = outbox.extend_bits(bulk_routes_[index], std::popcount(rest));
  for (; rest != 0; rest &= rest - 1, to += sizeof(std::uint32_t)) {
    const std::uint32_t entry =
        ports[std::popcount(bulk.values & (rest - 1) & ~rest)] << 8 | codes[std::countr_zero(rest)];
    std::memcpy(to, &entry, sizeof entry);
  }
}

void LpState::receive_bits(std::span<const Bytes> lists) {
  const std::uint8_t* before = set_aside(program.bit_ports);
  std::uint8_t* const values = arena;
  const codegen::Signal* const ports = program.signals.data();
  for (const Bytes list : lists) {
    for (ByteReader in(list); !in.empty();) {
      const auto entry = in.get<std::uint32_t>();
      values[ports[entry >> 8].place.slot] = static_cast<codegen::Code>(entry);
    }
    work += list.size() / 2;
  }
  notify_changes(program.bit_ports, before);
}

void LpState::send_export(std::uint32_t index) {
  const codegen::Export& out = program.exports[index];
  outbox.put(export_routes_[index], {Change::Kind::Net, out.port, read(out.place)});
}

ByteBuffer* LpState::add_within_tick(VirtualTime now, PhaseField field, const Update& update, ir::NetId net) {
  if (!field.exhausted(now)) return &agenda.add(field.next(now), update, journal);
  tell_behaviour({Change::Kind::Unsettled, index(net), {}});
  return nullptr;
}

void LpState::save_lists(ByteBuffer& out) const {
  dirty_blocks.save(out);
  changed_pins.save(out);
  dirty_elements.save(out);
  dirty_samplers.save(out);
}

void LpState::load_lists(ByteReader& in) {
  dirty_blocks.load(in);
  changed_pins.load(in);
  dirty_elements.load(in);
  dirty_samplers.load(in);
}

void LpState::save_values(ByteBuffer& out) const {
  put_list(out, values_);
  agenda.save(out);
}

void LpState::load_values(ByteReader& in) {
  const Bytes values = get_list(in);
  if (values.size() != values_.size())
    throw ir::InputError("error: the saved state belongs to another design");
  std::memcpy(arena, values.data(), values.size());
  agenda.load(in);
}

}  // namespace vsim::runtime::circuit
