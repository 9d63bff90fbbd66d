// The optional module offcut_mpi: strings between ranks. lua/offcut/base/workers/cluster.lua uses
// it.
#include <fcntl.h>
#include <lauxlib.h>
#include <limits.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { TAG = 0 };

static int outputs[2], nowhere; // descriptors: the real stdout and stderr, and /dev/null

// start() -> this rank, counted from 0, and the number of ranks
static int start(lua_State *L) {
    int rank, size;
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    setenv("PMI_SIZE", "1", 1); // an Offcut that a script starts is no rank
    outputs[0] = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    outputs[1] = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (rank > 0) dup2(nowhere, STDIN_FILENO);
    lua_pushinteger(L, rank);
    lua_pushinteger(L, size);
    return 2;
}

static int finish(lua_State *L) {
    (void)L;
    MPI_Finalize();
    return 0;
}

// send(rank, bytes)
static int send_bytes(lua_State *L) {
    size_t size;
    const char *bytes = luaL_checklstring(L, 2, &size);
    luaL_argcheck(L, size <= INT_MAX, 2, "a message between ranks may have 2 GB");
    MPI_Send(bytes, (int)size, MPI_BYTE, (int)luaL_checkinteger(L, 1), TAG, MPI_COMM_WORLD);
    return 0;
}

// receive(seconds) -> a rank and its bytes; or nothing, after sleeping for under a second. MPI's
// own wait would keep a core busy, and would not end on Ctrl-C.
static int receive_bytes(lua_State *L) {
    double seconds = luaL_checknumber(L, 1);
    int has_come = 0, size;
    MPI_Status status;
    for (int look = 0; look < 2 && !has_come; look++) { // the first may only make progress
        MPI_Iprobe(MPI_ANY_SOURCE, TAG, MPI_COMM_WORLD, &has_come, &status);
    }
    if (!has_come) {
        if (seconds > 0) nanosleep(&(struct timespec){.tv_nsec = (long)(seconds * 1e9)}, NULL);
        return 0;
    }
    MPI_Get_count(&status, MPI_BYTE, &size);
    lua_pushinteger(L, status.MPI_SOURCE);
    luaL_Buffer buffer;
    char *bytes = luaL_buffinitsize(L, &buffer, (size_t)size);
    MPI_Recv(bytes, size, MPI_BYTE, status.MPI_SOURCE, TAG, MPI_COMM_WORLD, &status);
    luaL_pushresultsize(&buffer, (size_t)size);
    return 2;
}

// mute(is_muted): whether this process's output goes nowhere
static int mute(lua_State *L) {
    (void)fflush(NULL);
    dup2(lua_toboolean(L, 1) ? nowhere : outputs[0], STDOUT_FILENO);
    dup2(lua_toboolean(L, 1) ? nowhere : outputs[1], STDERR_FILENO);
    return 0;
}

__attribute__((visibility("default"))) int luaopen_offcut_mpi(lua_State *L);

int luaopen_offcut_mpi(lua_State *L) {
    const luaL_Reg functions[] = {{"start", start},     {"finish", finish},
                                  {"send", send_bytes}, {"receive", receive_bytes},
                                  {"mute", mute},       {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
