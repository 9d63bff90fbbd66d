// Whether all that this process and its workers printed has reached standard output.
#pragma once

// Before a fork: lets a failure in the child be known here.
void output_share(void);

// Flushes standard output, and remembers if this or an earlier write failed.
void output_flush(void);

// Flushes, and gives the cause if something was lost, or else NULL. Nothing counts as lost once the
// reader has gone, as from a closed pipe or terminal.
const char *output_failure(void);
