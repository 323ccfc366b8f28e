// The processes of one job. This header and its source file are all that knows of MPI.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "runtime/engine/bytes.h"

namespace vsim::runtime {

/// How a stage of the job went on one rank. Exit code 0 is success.
struct Outcome {
  int exit_code = 0;
  std::string message;
};

/// Thrown by an engine on the ranks that did not fail when another did. Pass success to `World::agree`
/// to learn the cause.
struct PeerFailure : std::runtime_error {
  PeerFailure() : std::runtime_error("error: another rank failed") {}
};

/// Non-blocking packets of any size between ranks, in order for each pair. For one thread at a time.
class Network {
 public:
  virtual ~Network() = default;

  /// Takes the contents of `packet` and leaves it empty.
  virtual void send(std::uint32_t rank, ByteBuffer& packet) = 0;
  /// The next packet from any rank, valid until the next call, or nothing.
  virtual Bytes receive() = 0;
  /// Drops what is still on its way. Every rank calls this once, last.
  virtual void close() = 0;
};

/// Starts MPI when the process runs under `mpirun`, and is otherwise a job of one rank at no cost.
/// A program that has started MPI itself also ends it, after the world. Otherwise make one per process.
/// Every rank calls the collective functions in the same order.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  /// Collective.
  ~World();

  std::uint32_t rank() const { return rank_; }
  std::uint32_t size() const { return size_; }
  /// The ranks that share this machine, this one included.
  std::uint32_t ranks_on_host() const { return ranks_on_host_; }

  /// Collective: replaces `bytes` with those of rank 0.
  void broadcast(std::string& bytes) const;
  /// Collective: rank 0 gets the string of each rank, the others none.
  std::vector<std::string> gather(std::string part) const;
  /// Collective: the outcome of the lowest rank that failed, or success.
  Outcome agree(const Outcome& own) const;
  /// Collective, and only when there are several ranks.
  std::unique_ptr<Network> connect() const;
  /// Ends every rank. For a failure of one rank between collective calls, where the others would wait for
  /// ever.
  [[noreturn]] void abort(int exit_code) const;

 private:
  bool started_mpi_ = false;
  std::optional<int> communicator_;  ///< As MPI's integer handle, which needs no header.
  std::uint32_t rank_ = 0;
  std::uint32_t size_ = 1;
  std::uint32_t ranks_on_host_ = 1;
};

}  // namespace vsim::runtime
