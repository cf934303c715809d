#include "base/file.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINK_DEPTH = 40 };

static bool fail_with_errno(Text *error)
{
    return text_fail(error, "%s", errno == EISDIR ? "it is a folder" : strerror(errno));
}

static bool read_all(int descriptor, size_t limit, Text *content, Text *error)
{
    char block[1 << 16];
    for (size_t total = 0; total <= limit;) {
        const ssize_t got = read(descriptor, block, sizeof block);
        if (got <= 0)
            return got == 0 || fail_with_errno(error);
        text_add_bytes(content, block, (size_t)got);
        total += (size_t)got;
    }
    return text_fail(error, "it is larger than the limit of %zu MiB", limit >> 20);
}

bool file_read(const char *path, size_t limit, Text *content, Text *error)
{
    if (strcmp(path, "-") == 0)
        return read_all(STDIN_FILENO, limit, content, error);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail_with_errno(error);
    const bool done = read_all(descriptor, limit, content, error);
    close(descriptor);
    return done;
}

/* Closes the descriptor whatever happens, and leaves errno set by the first failure. */
static bool write_and_close(int descriptor, const char *bytes, size_t length, bool durably)
{
    bool done = true;
    while (done && length > 0) {
        const ssize_t written = write(descriptor, bytes, length);
        done = written >= 0 || errno == EINTR;
        bytes += MAX(written, 0);
        length -= (size_t)MAX(written, 0);
    }
    if (done && (!durably || fsync(descriptor) == 0))
        return close(descriptor) == 0;
    const int reason = errno;
    close(descriptor);
    errno = reason;
    return false;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    Text followed = {0};
    text_add(&followed, path);
    for (int32_t depth = 0; depth < MAX_LINK_DEPTH; depth++) {
        char target[PATH_MAX];
        const char *link = text_string(&followed);
        const ssize_t length = readlink(link, target, sizeof target);
        if (length <= 0)
            break;
        text_truncate(&followed, target[0] == '/' ? 0 : (size_t)(file_base_name(link) - link));
        text_add_bytes(&followed, target, (size_t)length);
    }
    return text_take(&followed);
}

/* Gives a new file the owner and mode of the one it replaces, or the default mode. Both are best
 * efforts: only root may give a file away, and some file systems have no modes. */
static void inherit_permissions(int descriptor, const struct stat *old)
{
    const mode_t mask = umask(0);
    umask(mask);
    if (old && fchown(descriptor, old->st_uid, old->st_gid) != 0)
        (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
    fchmod(descriptor, old ? old->st_mode & 07777 : 0666 & ~mask);
}

static bool replace_by_rename(const char *path, const struct stat *old, const void *bytes,
                              size_t length, Text *error)
{
    Text draft = {0};
    text_add_bytes(&draft, path, (size_t)(file_base_name(path) - path));
    text_add(&draft, ".tmdbg-XXXXXX");
    const int descriptor = mkstemp(draft.bytes);
    if (descriptor >= 0)
        inherit_permissions(descriptor, old);
    const bool done = (descriptor >= 0 && write_and_close(descriptor, bytes, length, true) &&
                       rename(draft.bytes, path) == 0) ||
                      fail_with_errno(error);
    if (!done && descriptor >= 0)
        unlink(draft.bytes);
    text_free(&draft);
    return done;
}

/* A name such as /dev/stdout may lead to a file that the shell has opened and goes on writing.
 * Gives -1, with errno 0, for any other regular file. */
static int open_in_place(const char *path, const struct stat *status)
{
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat stream;
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == status->st_dev &&
            stream.st_ino == status->st_ino) {
            fflush(NULL);
            return dup(descriptor);
        }
    }
    errno = 0;
    return S_ISREG(status->st_mode) ? -1 : open(path, O_WRONLY | O_CLOEXEC);
}

bool file_replace(const char *path, const void *bytes, size_t length, Text *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const int descriptor = exists ? open_in_place(path, &old) : -1;
    if (descriptor >= 0)
        return write_and_close(descriptor, bytes, length, false) || fail_with_errno(error);
    if (exists ? errno != 0 || access(path, W_OK) != 0 : errno != ENOENT)
        return fail_with_errno(error);
    char *target = follow_links(path);
    const bool done = replace_by_rename(target, exists ? &old : NULL, bytes, length, error);
    free(target);
    return done;
}

bool file_make_parents(const char *path)
{
    char *folder = memory_string(path);
    bool made = true;
    for (char *slash = strchr(folder, '/'); slash && made; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = slash == folder || access(folder, F_OK) == 0 || mkdir(folder, 0700) == 0;
        *slash = '/';
    }
    free(folder);
    return made;
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}
