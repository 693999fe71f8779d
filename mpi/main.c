/* pwpoly-mpi: every call of MPI is here, and the work of each rank is in ranks.rs. */
#define _POSIX_C_SOURCE 200809L

#include <mpi.h>
#include <signal.h>
#include <stddef.h>
#include <time.h>

/* `neighbours` is the number of ranks on this machine. Returns the exit code. */
int pwpoly_run_rank(int argc, char **argv, int rank, int ranks, int neighbours);

enum transfer { BROADCAST, SEND, RECEIVE };

/* MPI counts in ints. */
static const size_t longest_message = (size_t)1 << 30;

/* A blocking call would spin, on a core that another rank's threads could use. */
static void sleep_until_done(MPI_Request *request)
{
    struct timespec pause = {0, 1000};
    for (int is_done = 0; MPI_Test(request, &is_done, MPI_STATUS_IGNORE), !is_done;) {
        nanosleep(&pause, NULL);
        if (pause.tv_nsec < 1000000)
            pause.tv_nsec += 1000;
    }
}

/* Broadcasts from `peer`, sends to it or receives from it. An error in MPI ends every rank. */
void pwpoly_transfer(enum transfer transfer, int peer, unsigned char *bytes, size_t length)
{
    for (size_t done = 0; done < length; done += longest_message) {
        int count = (int)(length - done < longest_message ? length - done : longest_message);
        MPI_Request request;
        if (transfer == BROADCAST)
            MPI_Ibcast(bytes + done, count, MPI_BYTE, peer, MPI_COMM_WORLD, &request);
        else if (transfer == SEND)
            MPI_Isend(bytes + done, count, MPI_BYTE, peer, 0, MPI_COMM_WORLD, &request);
        else
            MPI_Irecv(bytes + done, count, MPI_BYTE, peer, 0, MPI_COMM_WORLD, &request);
        sleep_until_done(&request);
    }
}

int main(int argc, char **argv)
{
    int provided, rank, ranks, neighbours;
    MPI_Comm machine;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours);
    MPI_Comm_free(&machine);
    /* A closed pipe ends the output quietly. */
    signal(SIGPIPE, SIG_IGN);

    int code = pwpoly_run_rank(argc, argv, rank, ranks, neighbours);
    MPI_Finalize();
    return code;
}
