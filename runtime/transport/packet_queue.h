#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include "runtime/engine/bytes.h"
#include "runtime/engine/processor.h"

namespace vsim::runtime {

/// A lock-free queue of packets from one thread to one other, which never fills up.
///
/// A packet starts a cache line, with its length in front. The consumer polls that length, so a short packet
/// costs one cache-line transfer and no index is shared. Packets fill a chain of chunks; the consumer clears
/// each chunk that it leaves and offers it back.
class PacketQueue {
 public:
  explicit PacketQueue(std::size_t chunk_bytes);
  PacketQueue(const PacketQueue&) = delete;
  PacketQueue& operator=(const PacketQueue&) = delete;
  ~PacketQueue();

  /// `packet` is not empty.
  void push(Bytes packet);
  /// The next packet, valid until the next call, or nothing.
  Bytes pop();

 private:
  struct alignas(kCacheLine) Line {
    std::uint64_t length;  ///< 0 until the packet is whole. In later lines of a packet this is payload too.
    std::byte rest[kCacheLine - sizeof(std::uint64_t)];
  };
  struct Chunk {
    std::vector<Line> lines;
    Chunk* next = nullptr;
  };
  struct alignas(kCacheLine) Cursor {
    Chunk* chunk = nullptr;
    std::size_t line = 0;

    Line& here() const { return chunk->lines[line]; }
  };

  void start_chunk(std::size_t least_lines);
  void leave_chunk();

  Cursor producer_;
  Cursor consumer_;
  alignas(kCacheLine) std::atomic<Chunk*> spare_ = nullptr;
  std::size_t chunk_lines_;
};

}  // namespace vsim::runtime
