/* Notices when a file is saved, whether the editor writes it in place or renames a new one over it.
 * On Linux the kernel says so; elsewhere the file is looked at once a second. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/stat.h>

typedef struct {
    const char *path; /* NULL watches nothing */
    int descriptor;   /* readable when something has happened, or -1 */
    struct stat seen;
    int64_t due; /* when to look next, by clock_now; or 0 */
} Watcher;

Watcher watcher_open(const char *path);
Watcher watcher_open_polling(const char *path);
void watcher_close(Watcher *watcher);

/* How long the caller may sleep on the descriptor, as signals_wait takes it. */
int64_t watcher_timeout(const Watcher *watcher);

/* Whether the file may have changed and has had a moment to settle. */
bool watcher_take(Watcher *watcher);

/* Whether it may have changed, without waiting. */
bool watcher_look(Watcher *watcher);
