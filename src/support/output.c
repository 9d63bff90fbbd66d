// Failed writes to standard output.
#include "support/output.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { UNKNOWN_CAUSE = -1 };

static atomic_int own_cause;
static atomic_int *cause = &own_cause; // an errno, or 0

void output_share(void) {
    if (cause != &own_cause) return;
    atomic_int *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) return;
    *shared = own_cause;
    cause = shared;
}

void output_flush(void) {
    if (fflush(stdout) != 0) *cause = errno;
    if (*cause != 0 || !ferror(stdout)) return;
    // A stream forgets why an earlier write failed, but an empty one often fails in the same way.
    *cause = write(STDOUT_FILENO, "", 0) < 0 ? errno : UNKNOWN_CAUSE;
}

const char *output_failure(void) {
    output_flush();
    if (*cause == 0) return NULL;
    struct pollfd output = {.fd = STDOUT_FILENO};
    if (poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP))) return NULL;
    return *cause == UNKNOWN_CAUSE ? "some of it was lost" : strerror(*cause);
}
