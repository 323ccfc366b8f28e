// Reading values from text: `$fscanf`, `$sscanf` and `$value$plusargs`.
#pragma once

#include <cstdio>
#include <span>
#include <string>

#include "runtime/behaviour/formatter.h"

namespace vsim::runtime::behaviour {

/// Scans `stream`, or without one the call's first argument, by the format in the second. Returns the number
/// of arguments filled, or -1 if there was no input at all or too little for raw bytes.
int scan(std::FILE* stream, const Call& call, const TimeFormat& time_format, const Reporter& reporter);

/// Whether a plusarg begins as the call's first argument does. If so, the rest of it goes into the second.
bool scan_plusarg(std::span<const std::string> plusargs, const Call& call, const Reporter& reporter);

}  // namespace vsim::runtime::behaviour
