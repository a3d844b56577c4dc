#include "io/save.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/text/scan.h"

enum { MOST_ATTEMPTS = 1000, NEW_FILE_MODE = 0666, PERMISSIONS = 0777 };

/* Each of these returns 0 or an errno. */

static int write_and_close(int file, Span bytes, bool durable) {
    int error = 0;
    while (bytes.length > 0 && !error) {
        ssize_t written = write(file, bytes.at, bytes.length);
        if (written >= 0)
            bytes = span_after(bytes, (size_t)written);
        else if (errno != EINTR)
            error = errno;
    }
    if (!error && durable && fsync(file) != 0 && errno != EINVAL)
        error = errno;
    return close(file) != 0 && !error ? errno : error;
}

static int write_directly(const char *path, Span bytes) {
    int file = open(path, O_WRONLY | O_CLOEXEC);
    return file < 0 ? errno : write_and_close(file, bytes, false);
}

static int replace(const char *path, const struct stat *old, Span bytes) {
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0, file = -1;
    char temporary[PATH_MAX];
    for (int attempt = 0; file < 0; attempt++) {
        if (snprintf(temporary, sizeof temporary, "%.*s.minlob-%ld-%d", folder_length, path,
                     (long)getpid(), attempt) >= (int)sizeof temporary)
            return ENAMETOOLONG;
        file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                    old ? old->st_mode & PERMISSIONS : NEW_FILE_MODE);
        if (file < 0 && (errno != EEXIST || attempt == MOST_ATTEMPTS))
            return errno;
    }
    if (old)
        (void)fchmod(file, old->st_mode & PERMISSIONS);
    int error = write_and_close(file, bytes, true);
    if (!error && rename(temporary, path) != 0)
        error = errno;
    if (error)
        unlink(temporary);
    return error;
}

int save_file(const char *path, Span bytes) {
    struct stat old;
    char target[PATH_MAX];
    if (stat(path, &old) != 0)
        return errno == ENOENT ? replace(path, NULL, bytes) : errno;
    if (!S_ISREG(old.st_mode))
        return write_directly(path, bytes);
    if (access(path, W_OK) != 0 || !realpath(path, target))
        return errno;
    return replace(target, &old, bytes);
}
