// What elaboration accepts at most. Past a limit comes a refusal with file and line.
#pragma once

#include <cstdint>

namespace vsim::frontend::elaboration {

inline constexpr std::uint64_t kMaxVectorBits = 1U << 24;
/// Of a product, quotient or power, whose cost grows with the square of the width.
inline constexpr std::uint64_t kMaxProductBits = 1U << 16;
inline constexpr std::uint32_t kMaxStringLength = 1024;
inline constexpr std::uint64_t kMaxArrayWords = std::uint64_t{1} << 32;
/// Of an array in an automatic task or function, which cannot be stored sparsely.
inline constexpr std::uint64_t kMaxAutomaticWords = 1U << 24;
/// Of a queue or dynamic array, in words of 64 bits.
inline constexpr std::uint64_t kMaxDynamicWords = 1U << 26;
/// Of one that is automatic or an input, and so shares `kMaxArrayWords` with those of other calls.
inline constexpr std::uint64_t kMaxElementsInCall = 1U << 20;
/// Of a pattern for one.
inline constexpr std::uint64_t kMaxListedElements = 1U << 16;
/// Of an array of nets or instances, or one that is used as a whole.
inline constexpr std::uint64_t kMaxSpelledOutElements = 1U << 20;
inline constexpr std::uint32_t kMaxInstanceDepth = 1000;
inline constexpr std::uint64_t kMaxInstances = 1U << 26;
/// Distinct modules, after parameters.
inline constexpr std::uint32_t kMaxModules = 1U << 18;
/// In one module.
inline constexpr std::uint32_t kMaxGenerateBlocks = 1U << 18;
/// Parameters and types that wait for one another, and calls of constant functions.
inline constexpr std::uint32_t kMaxDependencyDepth = 2000;
/// A statement is one step, and an operator on a wide value counts for more.
inline constexpr std::uint64_t kMaxConstantFunctionSteps = 20'000'000;
/// Times that `defparam`s from outside a module's own subtree may change the hierarchy.
inline constexpr std::uint32_t kMaxDefparamRounds = 32;

}  // namespace vsim::frontend::elaboration
