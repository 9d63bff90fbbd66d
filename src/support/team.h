// A team: this process and its forked workers, a channel to each, and a counter that all share.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

enum { TEAM_MAX_WORKERS = 1024 };

typedef struct Team {
    _Atomic int64_t *tickets;
    int count; // of members; in a worker, the only member is the leader
    struct {
        pid_t process; // 0 for the leader
        int socket;
    } members[TEAM_MAX_WORKERS];
} Team;

typedef enum TeamRole { TEAM_LEADER, TEAM_WORKER, TEAM_FAILED } TeamRole;

// False, with errno set, on failure.
bool team_open(Team *team);

// Kills the workers and waits for them. Closing twice is harmless.
void team_close(Team *team);

// The same for one worker. The others keep their numbers.
void team_drop(Team *team, int member);

// A member that has sent something or is gone, or -1 if none has within a time of under a second.
int team_wait(const Team *team, double seconds);

// Adds a worker and, like fork, returns in both processes. A worker ignores interrupts and is
// killed when its leader ends.
TeamRole team_fork(Team *team);

// Both move exactly `size` bytes. False when the member is gone or a stop was requested.
bool team_send(Team *team, int member, const void *bytes, size_t size);
bool team_receive(Team *team, int member, void *bytes, size_t size);
