// Replacing a file whole or not at all, even if the power fails.
#pragma once

#include <stddef.h>

// Gives `path`, which lies in `folder` and is no symbolic link, these bytes. It keeps its
// permissions, and its owner and group where that is allowed. If `bytes` is NULL, this only finds
// out whether it could. Signals wait meanwhile. Returns 0 or an errno.
int replace_file(const char *folder, const char *path, const char *bytes, size_t size);
