// The processor time that a container or a service may use.
#pragma once

// The least CPU quota of this process's control groups and those above them, in cores, or INFINITY.
// `root` comes before every path that is read, and is "" for the machine's own.
double quota_cores(const char *root);
