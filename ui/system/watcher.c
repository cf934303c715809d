#include "ui/system/watcher.h"

#include "base/file.h"
#include "base/memory.h"
#include "ui/system/clock.h"
#include "ui/system/signals.h"

#include <stdlib.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/inotify.h>
#endif

/* In milliseconds. Some editors save in several writes, which SETTLING lets them finish. */
enum { SETTLING = 60, POLLING = 1000 };

#ifdef __linux__
static bool watch_folder_of(int descriptor, const char *path)
{
    char *folder = memory_substring(path, (size_t)(file_base_name(path) - path));
    const int watch =
        inotify_add_watch(descriptor, *folder ? folder : ".", IN_CLOSE_WRITE | IN_MOVED_TO);
    free(folder);
    return watch >= 0;
}

static int open_notifier(const char *path)
{
    const int descriptor = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    char *target = realpath(path, NULL);
    const bool watching = descriptor >= 0 && target && watch_folder_of(descriptor, path) &&
                          watch_folder_of(descriptor, target);
    free(target);
    if (!watching && descriptor >= 0)
        close(descriptor);
    return watching ? descriptor : -1;
}
#else
static int open_notifier(const char *path)
{
    (void)path;
    return -1;
}
#endif

Watcher watcher_open_polling(const char *path)
{
    return (Watcher){.path = path, .descriptor = -1, .due = path ? clock_now() + POLLING : 0};
}

Watcher watcher_open(const char *path)
{
    const int descriptor = path ? open_notifier(path) : -1;
    return descriptor < 0 ? watcher_open_polling(path)
                          : (Watcher){.path = path, .descriptor = descriptor};
}

void watcher_close(Watcher *watcher)
{
    if (watcher->descriptor >= 0)
        close(watcher->descriptor);
}

int64_t watcher_timeout(const Watcher *watcher)
{
    const int64_t left = watcher->due - clock_now();
    return watcher->due == 0 ? WAIT_FOREVER : MAX(left, 0);
}

bool watcher_look(Watcher *watcher)
{
    struct stat now;
    if (!watcher->path || stat(watcher->path, &now) != 0)
        return false;
    const struct stat *seen = &watcher->seen;
    const bool same = now.st_ino == seen->st_ino && now.st_size == seen->st_size &&
                      now.st_ctim.tv_sec == seen->st_ctim.tv_sec &&
                      now.st_ctim.tv_nsec == seen->st_ctim.tv_nsec;
    watcher->seen = now;
    return !same;
}

bool watcher_take(Watcher *watcher)
{
    char events[4096];
    const int64_t now = clock_now();
    while (watcher->descriptor >= 0 && read(watcher->descriptor, events, sizeof events) > 0)
        watcher->due = watcher->due != 0 ? watcher->due : now + SETTLING;
    if (watcher->due == 0 || now < watcher->due)
        return false;
    watcher->due = watcher->descriptor < 0 ? now + POLLING : 0;
    return watcher_look(watcher);
}
