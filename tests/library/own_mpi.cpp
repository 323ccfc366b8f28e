// A program that starts and ends MPI itself, and has messages of its own under way. Run it on two ranks.
#include <mpi.h>

#include <cstdio>
#include <string_view>

#include "runtime/transport/world.h"

int main(int count, char** arguments) {
  int level = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  int received = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Irecv(&received, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &request);
  {
    const vsim::runtime::World world;
    if (rank == 1 && count > 1 && std::string_view(arguments[1]) == "abort") world.abort(3);
    for (const std::string& part : world.gather(rank == 0 ? "first" : "second"))
      std::printf("%s ", part.c_str());
  }
  const int sent = 40 + rank;
  MPI_Send(&sent, 1, MPI_INT, 1 - rank, 0, MPI_COMM_WORLD);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  if (rank == 0) std::printf("%d\n", received);
  MPI_Finalize();
}
