#include "codegen/kernel/vector_kernel.h"

#ifdef __x86_64__

#include <immintrin.h>

#include <bit>

#define VSIM_AVX512 gnu::target("avx512f,avx512bw,avx512dq,avx512vbmi,bmi2")

namespace vsim::codegen {
namespace {

constexpr Code kValuePlane = 0x01;
constexpr Code kUnknownPlane = 0x10;
/// For each of a table's first three inputs, the bits of a truth byte in which it is 1.
constexpr std::array<std::uint8_t, 3> kWhereOne{0xaa, 0xcc, 0xf0};

[[VSIM_AVX512]] inline __m512i vector_at(const void* bytes) { return _mm512_loadu_si512(bytes); }
[[VSIM_AVX512]] inline __m512i repeated(std::uint8_t byte) {
  return _mm512_set1_epi8(static_cast<char>(byte));
}

/// For each of `kCount` operands, its bit of one plane in every lane.
template <unsigned kCount, class Pick, class Source, class Window>
[[VSIM_AVX512, gnu::always_inline]] inline std::array<std::uint64_t, kCount> gather(
    const Pick* picks, std::span<const Source> sources, const Window* plane) {
  __m512i bytes[kCount] = {};
  for (const Source& source : sources) {
    const __m512i window = vector_at(plane + source.window);
#pragma GCC unroll 4
    for (unsigned pin = 0; pin < kCount; ++pin) {
      bytes[pin] =
          _mm512_mask_permutexvar_epi8(bytes[pin], source.lanes[pin], vector_at(&picks[pin].byte), window);
    }
  }
  std::array<std::uint64_t, kCount> bits;
#pragma GCC unroll 4
  for (unsigned pin = 0; pin < kCount; ++pin)
    bits[pin] = _mm512_test_epi8_mask(bytes[pin], vector_at(&picks[pin].bit));
  return bits;
}

/// Stores the whole window, since a wide load cannot be served from a narrower store still in flight.
template <class Window>
[[VSIM_AVX512]] inline void put_row(Window* plane, __m512i& window, std::uint32_t row, std::uint64_t bits) {
  window = _mm512_mask_set1_epi64(window, 1U << row % 8, static_cast<std::int64_t>(bits));
  _mm512_store_si512(plane + row / 8, window);
}

[[VSIM_AVX512]] inline __m512i entries_matching(std::uint64_t bits, unsigned pin) {
  return _mm512_mask_blend_epi8(bits, repeated(~kWhereOne[pin]), repeated(kWhereOne[pin]));
}

}  // namespace

bool VectorKernel::is_supported() {
  return __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bw") &&
         __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("bmi2");
}

[[VSIM_AVX512]] bool VectorKernel::load_plane(const std::uint8_t* arena, Code plane, Window* to) const {
  __m512i seen = _mm512_setzero_si512();
  std::uint64_t row = 0;
  for (const Load& load : loads_) {
    const __m512i codes = _mm512_maskz_loadu_epi8(load.used, arena + load.slot);
    seen = _mm512_or_si512(seen, codes);
    const std::uint64_t bits = _pext_u64(_mm512_test_epi8_mask(codes, repeated(plane)), load.used);
    row = _bzhi_u64(row, load.shift) | bits << load.shift;
    to[load.row / kWindowRows][load.row % kWindowRows] = row;
  }
  return _mm512_test_epi8_mask(seen, repeated(kUnknownPlane)) != 0;
}

[[VSIM_AVX512]] void VectorKernel::run_known(std::uint8_t* arena) {
  Window* const values = values_.data();
  const Source* source = sources_.data();
  __m512i window = _mm512_setzero_si512();
  std::uint32_t row = first_group_row_;
  for (const Group& group : groups_) {
    const auto in = gather<kLutInputs>(group.operands.data(), std::span(source, group.source_count), values);
    source += group.source_count;
    const __m512i truth =
        _mm512_mask_blend_epi8(in[3], vector_at(&group.truth[0]), vector_at(&group.truth[1]));
    const __m512i entry =
        entries_matching(in[0], 0) & entries_matching(in[1], 1) & entries_matching(in[2], 2);
    put_row(values, window, row++, _mm512_test_epi8_mask(truth, entry));
  }
  for (const Store& store : stores_) {
    const std::uint64_t ones = gather<1>(&store.from, std::span(source, store.source_count), values)[0];
    source += store.source_count;
    _mm512_mask_storeu_epi8(arena + store.slot, store.used,
                            _mm512_maskz_mov_epi8(ones, repeated(kValuePlane)));
  }
}

[[VSIM_AVX512]] void VectorKernel::run_unknown(const KernelFrame& frame) {
  const Source* source = sources_.data();
  const std::uint32_t* tables = tables_.data();
  __m512i value_window = _mm512_setzero_si512();
  __m512i unknown_window = _mm512_setzero_si512();
  std::uint32_t row = first_group_row_;
  for (const Group& group : groups_) {
    const std::span sources(source, group.source_count);
    const auto in = gather<kLutInputs>(group.operands.data(), sources, values_.data());
    const auto open = gather<kLutInputs>(group.operands.data(), sources, unknowns_.data());
    source += group.source_count;

    __m512i entries = repeated(0xff);
    for (unsigned pin = 0; pin < 3; ++pin)
      entries = _mm512_mask_blend_epi8(open[pin], entries & entries_matching(in[pin], pin), entries);
    std::uint64_t may_be_one = 0;
    std::uint64_t may_be_zero = 0;
    for (unsigned half = 0; half < 2; ++half) {
      const std::uint64_t lanes = (half == 0 ? ~in[3] : in[3]) | open[3];
      may_be_one |= lanes & _mm512_test_epi8_mask(entries, vector_at(&group.truth[half]));
      may_be_zero |= lanes & _mm512_test_epi8_mask(entries, ~vector_at(&group.truth[half]));
    }
    std::uint64_t value = may_be_one;
    std::uint64_t unknown = may_be_one & may_be_zero;

    const std::uint64_t one_by_one =
        (group.irregular & (open[0] | open[1] | open[2] | open[3])) | group.makes_unknown;
    value &= ~one_by_one;
    unknown &= ~one_by_one;
    for (std::uint64_t rest = one_by_one; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      unsigned entry = 0;
      for (unsigned pin = 0; pin < kLutInputs; ++pin)
        entry |= code_of({in[pin] >> lane, open[pin] >> lane}) << pin;
      const ir::Word result = word_of(frame.tables[tables[lane]][entry]);
      value |= result.value << lane;
      unknown |= result.unknown << lane;
    }
    tables += kLanes;
    put_row(values_.data(), value_window, row, value);
    put_row(unknowns_.data(), unknown_window, row++, unknown);
  }
  for (const Store& store : stores_) {
    const std::span sources(source, store.source_count);
    source += store.source_count;
    const __m512i codes =
        _mm512_maskz_mov_epi8(gather<1>(&store.from, sources, values_.data())[0], repeated(kValuePlane)) |
        _mm512_maskz_mov_epi8(gather<1>(&store.from, sources, unknowns_.data())[0], repeated(kUnknownPlane));
    _mm512_mask_storeu_epi8(frame.arena + store.slot, store.used, codes);
  }
}

void VectorKernel::run(const KernelFrame& frame) {
  if (load_plane(frame.arena, kValuePlane, values_.data()) || makes_unknown_) {
    load_plane(frame.arena, kUnknownPlane, unknowns_.data());
    run_unknown(frame);
  } else {
    run_known(frame.arena);
  }
}

}  // namespace vsim::codegen

#else

namespace vsim::codegen {

bool VectorKernel::is_supported() { return false; }

// Never reached: `make` gives no kernel here.
void VectorKernel::run(const KernelFrame& /*frame*/) {}

}  // namespace vsim::codegen

#endif
