// What the readers accept at most. Past a limit comes a refusal with file and line.
#pragma once

#include <cstddef>
#include <cstdint>

namespace vsim::frontend {

/// Depth of an expression, statement or generate tree, chains of operators and of `else if` included.
/// Later stages recurse over the trees and rely on this bound.
inline constexpr std::uint32_t kMaxNesting = 5000;
inline constexpr std::uint32_t kMaxLiteralBits = 1U << 24;
/// Storage for the values of all literals, which a few characters can make huge.
inline constexpr std::size_t kMaxLiteralBytes = std::size_t{128} << 20;
inline constexpr std::size_t kMaxDecimalDigits = 20000;
inline constexpr std::size_t kMaxIncludeDepth = 64;
inline constexpr std::size_t kMaxMacroDepth = 256;
inline constexpr std::size_t kMaxMacroArguments = 256;
/// All the text that one use of a macro gives rise to.
inline constexpr std::size_t kMaxExpansionBytes = std::size_t{16} << 20;
/// All the text that macros and repeated includes add to one source file.
inline constexpr std::size_t kMaxGrowthBytes = std::size_t{256} << 20;
inline constexpr std::size_t kMaxFileListDepth = 64;
inline constexpr std::size_t kMaxFileListArguments = 1000000;
inline constexpr std::size_t kMaxFileBytes = std::size_t{2000} << 20;

}  // namespace vsim::frontend
