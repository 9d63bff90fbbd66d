// The stop flag: set by an interrupt or a deadline, polled by every long loop. An interrupt is
// Ctrl-C or, after stop_watch_endings, SIGTERM or SIGHUP.
#pragma once

#include <stdbool.h>

typedef enum StopReason { STOP_NONE, STOP_INTERRUPT, STOP_DEADLINE } StopReason;

// Called once the flag is set, usually in signal context. `repeated` means that an earlier request
// has not been acted on.
typedef void StopListener(bool repeated);

// Takes over SIGINT and SIGALRM until the matching stop_unwatch. Pairs may nest.
void stop_watch(StopListener *listener);
void stop_unwatch(void);

// For the rest of the process's life, SIGTERM and SIGHUP interrupt it and ask it to end, and a
// closed pipe does not kill it while it is stopping. A signal that is being ignored stays so.
void stop_watch_endings(void);
bool stop_is_ending(void);

// For a new fork: forgets every request, and leaves all further interrupts to its parent.
void stop_leave_to_parent(void);

// While interrupts are held, one that comes, or has not been acted on, waits instead of setting the
// flag. Returns whether they were held before.
bool stop_hold(bool is_held);

// Whether an interrupt was waiting. It no longer is.
bool stop_take_waiting(void);

// Requests a stop when clock_seconds() reaches `deadline`, which may be INFINITY. Returns the
// deadline that it replaces.
double stop_set_deadline(double deadline);
double stop_deadline(void);

StopReason stop_reason(void);
void stop_clear(void);

// Seconds on a clock that never goes back.
double clock_seconds(void);
