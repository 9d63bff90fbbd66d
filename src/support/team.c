// Forked workers and their channels.
#include "support/team.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/output.h"
#include "support/stop.h"

bool team_open(Team *team) {
    void *shared = mmap(NULL, sizeof *team->tickets, PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    team->count = 0;
    team->tickets = shared == MAP_FAILED ? NULL : shared;
    return team->tickets != NULL;
}

void team_drop(Team *team, int member) {
    pid_t process = team->members[member].process;
    if (team->members[member].socket < 0) return;
    close(team->members[member].socket);
    team->members[member].socket = -1;
    // In a forked copy of the team, waitpid fails: those workers are not ours to kill.
    if (process == 0 || waitpid(process, NULL, WNOHANG) != 0) return;
    kill(process, SIGKILL);
    while (waitpid(process, NULL, 0) < 0 && errno == EINTR) continue;
}

void team_close(Team *team) {
    for (int i = 0; i < team->count; i++) team_drop(team, i);
    if (team->tickets) munmap((void *)team->tickets, sizeof *team->tickets);
    team->tickets = NULL;
    team->count = 0;
}

static void add_member(Team *team, pid_t process, int socket) {
    team->members[team->count].process = process;
    team->members[team->count++].socket = socket;
}

static void become_worker(Team *team, pid_t leader, int socket) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != leader) _exit(1);
    for (int i = 0; i < team->count; i++) close(team->members[i].socket);
    team->count = 0;
    add_member(team, 0, socket);
}

// A worker that acted on an interrupt would go on into its copy of the leader's program.
static pid_t fork_without_interrupts(void) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    pid_t child = fork();
    if (child == 0) stop_leave_to_parent();
    sigprocmask(SIG_SETMASK, &before, NULL);
    return child;
}

TeamRole team_fork(Team *team) {
    int ends[2];
    if (team->count == TEAM_MAX_WORKERS) return TEAM_FAILED;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return TEAM_FAILED;
    output_share();
    (void)fflush(NULL); // or both processes would write what is buffered
    pid_t leader = getpid();
    pid_t worker = fork_without_interrupts();
    if (worker == 0) {
        close(ends[0]);
        become_worker(team, leader, ends[1]);
        return TEAM_WORKER;
    }
    close(ends[1]);
    if (worker < 0) {
        close(ends[0]);
        return TEAM_FAILED;
    }
    add_member(team, worker, ends[0]);
    return TEAM_LEADER;
}

// Moves bytes one way (POLLIN or POLLOUT), looking at the stop flag whenever it has to wait.
static bool transfer(int socket, short direction, char *bytes, size_t size) {
    const int patience_ms = 50;
    // Rounds follow each other within milliseconds, and a core that has gone idle wakes slowly.
    double eager_until = clock_seconds() + 0.005;
    while (size > 0) {
        ssize_t moved = direction == POLLIN
                            ? recv(socket, bytes, size, MSG_DONTWAIT)
                            : send(socket, bytes, size, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (moved > 0) {
            bytes += moved;
            size -= (size_t)moved;
        } else if (moved == 0 || errno != EAGAIN || stop_reason() != STOP_NONE) {
            return false;
        } else if (clock_seconds() < eager_until) {
            sched_yield();
        } else {
            poll(&(struct pollfd){.fd = socket, .events = direction}, 1, patience_ms);
        }
    }
    return true;
}

int team_wait(const Team *team, double seconds) {
    struct pollfd channels[TEAM_MAX_WORKERS];
    for (int i = 0; i < team->count; i++) {
        channels[i] = (struct pollfd){.fd = team->members[i].socket, .events = POLLIN};
    }
    struct timespec limit = {.tv_nsec = seconds > 0 && seconds < 1 ? (long)(seconds * 1e9) : 0};
    int ready = ppoll(channels, (nfds_t)team->count, &limit, NULL);
    for (int i = 0; ready > 0 && i < team->count; i++) {
        if (channels[i].revents != 0) return i;
    }
    return -1;
}

bool team_send(Team *team, int member, const void *bytes, size_t size) {
    return transfer(team->members[member].socket, POLLOUT, (char *)bytes, size);
}

bool team_receive(Team *team, int member, void *bytes, size_t size) {
    return transfer(team->members[member].socket, POLLIN, bytes, size);
}
