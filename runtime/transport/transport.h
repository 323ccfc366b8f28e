#pragma once

#include <cstdint>

#include "runtime/engine/bytes.h"

namespace vsim::runtime {

/// One worker's link to all the others. Packets between two workers arrive in order.
class Transport {
 public:
  virtual ~Transport() = default;

  /// Never blocks. Takes the contents of `packet` and leaves it empty.
  virtual void send(std::uint32_t worker, ByteBuffer& packet) = 0;
  /// The next packet from any worker, valid until the next call, or nothing.
  virtual Bytes receive() = 0;
  /// Wall time since the start of the run.
  virtual double seconds() const = 0;
};

}  // namespace vsim::runtime
