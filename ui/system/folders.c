#include "ui/system/folders.h"

#include "base/text.h"

#include <stdlib.h>

static char *file_in(const char *variable, const char *usual, const char *name)
{
    const char *folder = getenv(variable), *home = getenv("HOME");
    Text path = {0};
    if (folder && folder[0] == '/')
        text_addf(&path, "%s/tmdbg/%s", folder, name);
    else if (home && *home)
        text_addf(&path, "%s/%s/tmdbg/%s", home, usual, name);
    return path.bytes;
}

char *folders_config_file(const char *name)
{
    return file_in("XDG_CONFIG_HOME", ".config", name);
}

char *folders_state_file(const char *name)
{
    return file_in("XDG_STATE_HOME", ".local/state", name);
}
