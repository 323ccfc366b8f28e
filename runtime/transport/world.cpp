#include "runtime/transport/world.h"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <deque>
#include <thread>

namespace vsim::runtime {
namespace {

// Our communicators abort the whole job on an error, which is what a lost rank calls for, so no return
// code is checked here.

/// MPI counts bytes in an int, so longer strings go in pieces.
constexpr std::size_t kLargestPiece = std::size_t{1} << 30;

bool launched_by_mpirun() {
  return std::ranges::any_of(std::initializer_list{"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"},
                             [](const char* name) { return std::getenv(name) != nullptr; });
}

/// Returns whether MPI had to be started.
bool start_mpi(bool is_running) {
  int level = 0;
  if (is_running)
    MPI_Query_thread(&level);
  else
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
  if (level < MPI_THREAD_SERIALIZED)
    throw std::runtime_error("error: MPI must allow calls from several threads (MPI_THREAD_SERIALIZED)");
  return !is_running;
}

MPI_Comm communicator(const std::optional<int>& handle) { return MPI_Comm_f2c(handle.value()); }

/// MPI's own waits spin, and would take a core from the rank that is still compiling.
void wait_politely(MPI_Request& request) {
  constexpr int kEagerTests = 2000;
  int done = 0;
  for (int tests = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;) {
    if (tests < kEagerTests)
      ++tests;
    else
      std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
}

/// Moves the length and then the contents of `bytes`; `start(data, count, request)` begins each transfer.
template <class Start>
void transfer(std::string& bytes, Start start) {
  MPI_Request request = MPI_REQUEST_NULL;
  std::uint64_t size = bytes.size();
  start(&size, static_cast<int>(sizeof size), &request);
  wait_politely(request);
  bytes.resize(size);
  for (std::size_t done = 0; done < size; done += kLargestPiece) {
    start(bytes.data() + done, static_cast<int>(std::min(kLargestPiece, size - done)), &request);
    wait_politely(request);
  }
}

void broadcast_from(MPI_Comm ranks, int root, std::string& bytes) {
  transfer(bytes, [&](void* data, int count, MPI_Request* request) {
    MPI_Ibcast(data, count, MPI_BYTE, root, ranks, request);
  });
}

void send_string(MPI_Comm ranks, std::uint32_t rank, std::string& bytes) {
  transfer(bytes, [&](void* data, int count, MPI_Request* request) {
    MPI_Isend(data, count, MPI_BYTE, static_cast<int>(rank), 0, ranks, request);
  });
}

std::string receive_string(MPI_Comm ranks, std::uint32_t rank) {
  std::string bytes;
  transfer(bytes, [&](void* data, int count, MPI_Request* request) {
    MPI_Irecv(data, count, MPI_BYTE, static_cast<int>(rank), 0, ranks, request);
  });
  return bytes;
}

/// A packet travels in pieces that fit one receive, which is always posted, so that a short packet costs
/// one message and no probe. MPI keeps the messages of a pair of ranks in order.
class MpiNetwork final : public Network {
 public:
  MpiNetwork(MPI_Comm ranks, std::uint32_t count) : partial_(count), open_peers_(count - 1) {
    MPI_Comm_dup(ranks, &communicator_);
    MPI_Recv_init(landing_.extend(kPiece), kPiece, MPI_BYTE, MPI_ANY_SOURCE, MPI_ANY_TAG, communicator_,
                  &receiving_);
  }

  void send(std::uint32_t rank, ByteBuffer& packet) override {
    for (std::size_t done = 0; done < packet.size(); done += kPiece) {
      const std::size_t count = std::min(kPiece, packet.size() - done);
      start_send(rank, packet.data() + done, count, done + count == packet.size() ? kLast : kMore);
    }
    if (!reap_sends()) {
      std::swap(sending_.back().keeps_alive, packet);
      if (!spare_.empty()) {
        packet = std::move(spare_.back());
        spare_.pop_back();
      }
    }
    packet.clear();
  }

  Bytes receive() override {
    reap_sends();
    for (;;) {
      if (!std::exchange(posted_, true)) MPI_Start(&receiving_);
      int arrived = 0;
      MPI_Status status;
      MPI_Test(&receiving_, &arrived, &status);
      if (arrived == 0) return {};
      posted_ = false;
      if (const Bytes packet = assemble(status); !packet.empty()) return packet;
    }
  }

  void close() override {
    int own = 0;
    MPI_Comm_rank(communicator_, &own);
    for (std::uint32_t rank = 0; rank < partial_.size(); ++rank)
      if (static_cast<int>(rank) != own) start_send(rank, nullptr, 0, kClosed);
    while (open_peers_ != 0 || !sending_.empty())
      if (receive().empty()) std::this_thread::yield();
    MPI_Cancel(&receiving_);
    MPI_Wait(&receiving_, MPI_STATUS_IGNORE);
    MPI_Request_free(&receiving_);
    MPI_Comm_free(&communicator_);
  }

 private:
  enum Tag { kLast, kMore, kClosed };
  static constexpr std::size_t kPiece = std::size_t{1} << 18;
  static constexpr std::size_t kMostSpareBuffers = 64;

  struct Sending {
    MPI_Request request = MPI_REQUEST_NULL;
    ByteBuffer keeps_alive;  ///< On the last piece of a packet, since sends are reaped in order.
  };

  void start_send(std::uint32_t rank, const std::byte* data, std::size_t count, Tag tag) {
    MPI_Isend(data, static_cast<int>(count), MPI_BYTE, static_cast<int>(rank), tag, communicator_,
              &sending_.emplace_back().request);
  }

  /// Returns whether every send is complete.
  bool reap_sends() {
    for (; !sending_.empty(); sending_.pop_front()) {
      int done = 0;
      MPI_Test(&sending_.front().request, &done, MPI_STATUS_IGNORE);
      if (done == 0) return false;
      ByteBuffer& buffer = sending_.front().keeps_alive;
      if (!buffer.empty() && spare_.size() < kMostSpareBuffers) spare_.push_back(std::move(buffer));
    }
    return true;
  }

  /// The packet that the piece just received completes, if any.
  Bytes assemble(const MPI_Status& status) {
    if (status.MPI_TAG == kClosed) {
      --open_peers_;
      return {};
    }
    int count = 0;
    MPI_Get_count(&status, MPI_BYTE, &count);
    const Bytes piece = landing_.bytes().first(static_cast<std::size_t>(count));
    ByteBuffer& partial = partial_[static_cast<std::size_t>(status.MPI_SOURCE)];
    if (status.MPI_TAG == kLast && partial.empty()) return piece;
    partial.append(piece);
    if (status.MPI_TAG == kMore) return {};
    std::swap(partial, assembled_);
    partial.clear();
    return assembled_.bytes();
  }

  MPI_Comm communicator_ = MPI_COMM_NULL;
  MPI_Request receiving_ = MPI_REQUEST_NULL;
  bool posted_ = false;
  ByteBuffer landing_;
  std::vector<ByteBuffer> partial_;  ///< By sender.
  ByteBuffer assembled_;
  std::deque<Sending> sending_;
  std::vector<ByteBuffer> spare_;
  std::uint32_t open_peers_;
};

}  // namespace

World::World() {
  int is_running = 0;
  MPI_Initialized(&is_running);
  if (is_running == 0 && !launched_by_mpirun()) return;
  started_mpi_ = start_mpi(is_running != 0);
  // A copy keeps our messages apart from those of a program that uses MPI too.
  MPI_Comm ranks = MPI_COMM_NULL;
  MPI_Comm_dup(MPI_COMM_WORLD, &ranks);
  MPI_Comm_set_errhandler(ranks, MPI_ERRORS_ARE_FATAL);
  communicator_ = MPI_Comm_c2f(ranks);
  int rank = 0;
  int size = 0;
  MPI_Comm_rank(ranks, &rank);
  MPI_Comm_size(ranks, &size);
  rank_ = static_cast<std::uint32_t>(rank);
  size_ = static_cast<std::uint32_t>(size);
  MPI_Comm host = MPI_COMM_NULL;
  MPI_Comm_split_type(ranks, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
  MPI_Comm_size(host, &size);
  MPI_Comm_free(&host);
  ranks_on_host_ = static_cast<std::uint32_t>(size);
}

World::~World() {
  if (!communicator_) return;
  MPI_Comm ranks = MPI_Comm_f2c(*communicator_);
  MPI_Comm_free(&ranks);
  if (started_mpi_) MPI_Finalize();
}

void World::broadcast(std::string& bytes) const {
  if (size_ > 1) broadcast_from(communicator(communicator_), 0, bytes);
}

std::vector<std::string> World::gather(std::string part) const {
  std::vector<std::string> parts;
  if (rank_ != 0) {
    send_string(communicator(communicator_), 0, part);
    return parts;
  }
  parts.push_back(std::move(part));
  for (std::uint32_t rank = 1; rank < size_; ++rank)
    parts.push_back(receive_string(communicator(communicator_), rank));
  return parts;
}

Outcome World::agree(const Outcome& own) const {
  if (size_ == 1) return own;
  // MPI_MINLOC finds the lowest failed rank and carries its exit code along.
  struct {
    int rank;
    int exit_code;
  } first{static_cast<int>(own.exit_code != 0 ? rank_ : size_), own.exit_code};
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &first, 1, MPI_2INT, MPI_MINLOC, communicator(communicator_), &request);
  wait_politely(request);
  if (first.exit_code == 0) return {};
  Outcome agreed{first.exit_code, own.message};
  broadcast_from(communicator(communicator_), first.rank, agreed.message);
  return agreed;
}

std::unique_ptr<Network> World::connect() const {
  return std::make_unique<MpiNetwork>(communicator(communicator_), size_);
}

void World::abort(int exit_code) const {
  if (size_ > 1) MPI_Abort(communicator(communicator_), exit_code);
  std::exit(exit_code);
}

}  // namespace vsim::runtime
