// An LP at a committed cut, as bytes: what migrates, and what a checkpoint is made of.
#pragma once

#include <functional>

#include "runtime/engine/model.h"

namespace vsim::runtime {

/// Appends one image to a buffer: construct, add the pending messages, `finish`.
class LpImageWriter {
 public:
  /// Without a `process` the image holds no state.
  LpImageWriter(ByteBuffer& out, LpId lp, const LogicalProcess* process);

  /// Messages of one time and source must come in the order sent.
  void add(const VirtualTime& at, const Message& message);
  void finish();

 private:
  ByteBuffer& out_;
  std::size_t messages_start_;
};

struct LpImage {
  LpId lp{};
  Bytes state;
  Bytes messages;

  static LpImage read(ByteReader& in);
  void for_each_message(const std::function<void(const VirtualTime& at, const Message&)>& visit) const;
};

/// Begins a checkpoint. The image of every LP follows, in any order.
void write_checkpoint_header(ByteBuffer& out, std::uint32_t lp_count);

/// Visits each image. Throws `std::runtime_error` unless there is exactly one for each of `lp_count` LPs.
void read_checkpoint(Bytes checkpoint, std::uint32_t lp_count,
                     const std::function<void(const LpImage&)>& visit);

}  // namespace vsim::runtime
