// Reads CPU quotas from control groups of versions 1 and 2.
#include "support/quota.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", folder, name) >= PATH_MAX) return NULL;
    return fopen(path, "re");
}

// The file's first or second word. It is 0 if that is no number, such as "max", or is missing.
static double number_in(const char *folder, const char *name, bool is_second) {
    char line[64], *rest;
    FILE *file = open_in(folder, name);
    if (!file) return 0;
    bool has_line = fgets(line, sizeof line, file) != NULL;
    (void)fclose(file);
    if (!has_line) return 0;
    long long first = strtoll(line, &rest, 10);
    return (double)(is_second ? strtoll(rest, NULL, 10) : first);
}

static double quota_of(const char *group, bool is_version_2) {
    double time = number_in(group, is_version_2 ? "cpu.max" : "cpu.cfs_quota_us", false);
    if (time <= 0) return INFINITY;
    double period = number_in(group, is_version_2 ? "cpu.max" : "cpu.cfs_period_us", is_version_2);
    return period > 0 ? time / period : INFINITY;
}

// Cuts a text into at most `most` fields, the last of which takes the rest of its line.
static int split(char *text, const char *separator, char **fields, int most) {
    int count = 0;
    for (; text && count < most; count++) {
        fields[count] = strsep(&text, count + 1 < most ? separator : "\n");
    }
    return count;
}

static bool names_cpu(char *list) {
    while (list) {
        if (strcmp(strsep(&list, ","), "cpu") == 0) return true;
    }
    return false;
}

// A line of mountinfo is "ID PARENT DEVICE TOP FOLDER ... - TYPE SOURCE OPTIONS": it shows the
// groups from TOP down in FOLDER.
static double quota_in_mount(const char *root, char *line, const char *group, bool is_version_2) {
    char *dash = strstr(line, " - "), *mount[6], *system[3];
    if (!dash || split(dash + 3, " ", system, 3) < 3 || split(line, " ", mount, 6) < 6) {
        return INFINITY;
    }
    if (strcmp(system[0], is_version_2 ? "cgroup2" : "cgroup") != 0) return INFINITY;
    if (!is_version_2 && !names_cpu(system[2])) return INFINITY;
    const char *top = mount[3], *folder = mount[4];
    size_t shared = strcmp(top, "/") == 0 ? 0 : strlen(top);
    bool is_below = strncmp(group, top, shared) == 0 && group[shared] == '/';
    char path[PATH_MAX];
    int length =
        snprintf(path, sizeof path, "%s%s%s", root, folder, is_below ? group + shared : "");
    if (length >= PATH_MAX) return INFINITY;
    char *below = path + strlen(root) + strlen(folder);
    double least = quota_of(path, is_version_2);
    for (char *slash = strrchr(below, '/'); slash; slash = strrchr(below, '/')) {
        *slash = '\0';
        least = fmin(least, quota_of(path, is_version_2));
    }
    return least;
}

static double quota_in_mounts(const char *root, const char *group, bool is_version_2) {
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    if (!mounts) return INFINITY;
    double least = INFINITY;
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, mounts) > 0) {
        least = fmin(least, quota_in_mount(root, line, group, is_version_2));
    }
    free(line);
    (void)fclose(mounts);
    return least;
}

// A line of this file is "ID:CONTROLLERS:GROUP". Version 2 names no controllers.
double quota_cores(const char *root) {
    FILE *groups = open_in(root, "proc/self/cgroup");
    if (!groups) return INFINITY;
    double least = INFINITY;
    char *line = NULL, *fields[3];
    size_t room = 0;
    while (getline(&line, &room, groups) > 0) {
        if (split(line, ":", fields, 3) < 3) continue;
        bool is_version_2 = fields[1][0] == '\0';
        if (is_version_2 || names_cpu(fields[1])) {
            least = fmin(least, quota_in_mounts(root, fields[2], is_version_2));
        }
    }
    free(line);
    (void)fclose(groups);
    return least;
}
