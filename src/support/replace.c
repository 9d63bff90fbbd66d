// Writes a new file beside the old one, syncs it, and renames it.
#include "support/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

// A name may be taken: processes in two containers can have the same number.
static int create_in(const char *folder, mode_t mode, char name[PATH_MAX]) {
    for (int attempt = 0;; attempt++) {
        if (snprintf(name, PATH_MAX, "%s/.offcut-%d-%d.part", folder, getpid(), attempt) >=
            PATH_MAX) {
            errno = ENAMETOOLONG;
            return -1;
        }
        int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (file >= 0 || errno != EEXIST) return file;
    }
}

// As far as the user's rights and the file system go.
static void copy_permissions(int file, const char *path, const struct stat *old) {
    const char *const access_list = "system.posix_acl_access";
    bool has_group =
        fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
    mode_t mode = old->st_mode & ALLPERMS;
    if (!has_group) mode &= ~(mode_t)S_ISGID;
    fchmod(file, mode);
    char list[4096];
    ssize_t size = getxattr(path, access_list, list, sizeof list);
    if (size > 0) fsetxattr(file, access_list, list, (size_t)size, 0);
}

static int write_and_sync(int file, const char *bytes, size_t size) {
    while (size > 0) {
        ssize_t written = write(file, bytes, size);
        if (written < 0) return errno;
        bytes += written;
        size -= (size_t)written;
    }
    return fsync(file) == 0 || errno == EINVAL ? 0 : errno; // not every file system can sync
}

// The file has been replaced by now, so a failure here is not reported.
static void sync_folder(const char *folder) {
    int entries = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (entries < 0) return;
    fsync(entries);
    close(entries);
}

static int replace(const char *folder, const char *path, const char *bytes, size_t size) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT) return errno;
    if (exists && access(path, W_OK) != 0) return errno;
    char temporary[PATH_MAX];
    int file = create_in(folder, exists ? S_IRUSR | S_IWUSR : DEFFILEMODE, temporary);
    if (file < 0) return errno;
    if (exists) copy_permissions(file, path, &old);
    int failure = bytes ? write_and_sync(file, bytes, size) : 0;
    if (close(file) != 0 && !failure) failure = errno;
    if (bytes && !failure && rename(temporary, path) != 0) failure = errno;
    if (bytes && !failure) {
        sync_folder(folder);
    } else {
        unlink(temporary);
    }
    return failure;
}

int replace_file(const char *folder, const char *path, const char *bytes, size_t size) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int failure = replace(folder, path, bytes, size);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return failure;
}
