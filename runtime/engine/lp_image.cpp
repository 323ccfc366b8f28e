#include "runtime/engine/lp_image.h"

#include <vector>

namespace vsim::runtime {
namespace {

constexpr std::uint32_t kCheckpointVersion = 1;

/// Leaves room for a length, and returns where the counted bytes start.
std::size_t open_section(ByteBuffer& out) {
  out.put(std::uint64_t{0});
  return out.size();
}

void close_section(ByteBuffer& out, std::size_t start) {
  const std::uint64_t length = out.size() - start;
  std::memcpy(out.data() + start - sizeof length, &length, sizeof length);
}

Bytes take_section(ByteReader& in) { return in.take(in.get<std::uint64_t>()); }

[[noreturn]] void refuse_checkpoint() {
  throw std::runtime_error("error: the checkpoint is of another model or version");
}

}  // namespace

LpImageWriter::LpImageWriter(ByteBuffer& out, LpId lp, const LogicalProcess* process) : out_(out) {
  out.put(lp);
  const std::size_t state_start = open_section(out);
  if (process != nullptr) process->save(out);
  close_section(out, state_start);
  messages_start_ = open_section(out);
}

void LpImageWriter::add(const VirtualTime& at, const Message& message) {
  out_.put(at);
  out_.put(message.source);
  out_.put(std::uint64_t{message.payload.size()});
  out_.append(message.payload);
}

void LpImageWriter::finish() { close_section(out_, messages_start_); }

LpImage LpImage::read(ByteReader& in) { return {in.get<LpId>(), take_section(in), take_section(in)}; }

void LpImage::for_each_message(const std::function<void(const VirtualTime&, const Message&)>& visit) const {
  for (ByteReader in(messages); !in.empty();) {
    const auto at = in.get<VirtualTime>();
    visit(at, Message{in.get<LpId>(), take_section(in)});
  }
}

void write_checkpoint_header(ByteBuffer& out, std::uint32_t lp_count) {
  out.put(kCheckpointVersion);
  out.put(lp_count);
}

void read_checkpoint(Bytes checkpoint, std::uint32_t lp_count,
                     const std::function<void(const LpImage&)>& visit) {
  ByteReader in(checkpoint);
  if (in.get<std::uint32_t>() != kCheckpointVersion || in.get<std::uint32_t>() != lp_count)
    refuse_checkpoint();
  std::vector<bool> seen(lp_count);
  for (std::uint32_t count = 0; count < lp_count; ++count) {
    const LpImage image = LpImage::read(in);
    if (index(image.lp) >= lp_count || seen[index(image.lp)]) refuse_checkpoint();
    seen[index(image.lp)] = true;
    visit(image);
  }
  if (!in.empty()) refuse_checkpoint();
}

}  // namespace vsim::runtime
