#include "runtime/transport/packet_queue.h"

namespace vsim::runtime {
namespace {

/// In place of a length: the queue goes on in the next chunk.
constexpr std::uint64_t kEndOfChunk = ~std::uint64_t{0};

std::size_t lines_for(std::size_t length) {
  return (sizeof(std::uint64_t) + length + kCacheLine - 1) / kCacheLine;
}

}  // namespace

PacketQueue::PacketQueue(std::size_t chunk_bytes) : chunk_lines_(lines_for(chunk_bytes)) {
  producer_.chunk = consumer_.chunk = new Chunk{std::vector<Line>(1)};
}

PacketQueue::~PacketQueue() {
  delete spare_.load();
  while (consumer_.chunk != nullptr) delete std::exchange(consumer_.chunk, consumer_.chunk->next);
}

void PacketQueue::push(Bytes packet) {
  const std::size_t lines = lines_for(packet.size());
  // One line always stays free for the end mark.
  if (producer_.line + lines >= producer_.chunk->lines.size()) start_chunk(lines + 1);
  Line& first = producer_.here();
  std::memcpy(reinterpret_cast<std::byte*>(&first) + sizeof first.length, packet.data(), packet.size());
  std::atomic_ref(first.length).store(packet.size(), std::memory_order_release);
  producer_.line += lines;
}

Bytes PacketQueue::pop() {
  for (;;) {
    Line& first = consumer_.here();
    const std::uint64_t length = std::atomic_ref(first.length).load(std::memory_order_acquire);
    if (length == 0) return {};
    if (length != kEndOfChunk) {
      consumer_.line += lines_for(length);
      return {reinterpret_cast<const std::byte*>(&first) + sizeof first.length, length};
    }
    leave_chunk();
  }
}

void PacketQueue::start_chunk(std::size_t least_lines) {
  std::unique_ptr<Chunk> chunk(spare_.exchange(nullptr, std::memory_order_acquire));
  if (chunk == nullptr || chunk->lines.size() < least_lines)
    chunk = std::make_unique<Chunk>(Chunk{std::vector<Line>(std::max(least_lines, chunk_lines_))});
  producer_.chunk->next = chunk.get();
  std::atomic_ref(producer_.here().length).store(kEndOfChunk, std::memory_order_release);
  producer_ = {chunk.release(), 0};
}

void PacketQueue::leave_chunk() {
  Chunk* left = consumer_.chunk;
  std::fill_n(left->lines.begin(), consumer_.line + 1, Line{});
  consumer_ = {std::exchange(left->next, nullptr), 0};
  delete spare_.exchange(left, std::memory_order_acq_rel);
}

}  // namespace vsim::runtime
