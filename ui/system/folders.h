/* Where tmdbg keeps the user's files, by the XDG rules. Each gives NULL if there is no home folder;
 * otherwise the caller frees the path. */
#pragma once

char *folders_config_file(const char *name);
char *folders_state_file(const char *name);
