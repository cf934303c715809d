/* The streams are files, or at most one terminal, so neither side can block the other. */
#include "tests/support/process.h"

#include "base/file.h"
#include "base/vec.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 60, CANNOT_START = 127 };

static VEC(char *) captured;

static void free_captured(void)
{
    VEC_EACH (char *, text, &captured)
        free(*text);
    VEC_FREE(&captured);
}

static const char *keep(char *text)
{
    if (captured.count == 0)
        atexit(free_captured);

    VEC_PUSH(&captured, text);
    return text;
}

int process_open_terminal(void)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    return master;
}

/* Reads until the process has closed its side. */
static char *drain_terminal(int master)
{
    Text text = {0};
    char block[4096];
    for (ssize_t got; (got = read(master, block, sizeof block)) > 0;)
        text_add_bytes(&text, block, (size_t)got);
    close(master);
    return text_take(&text);
}

static void redirect(int descriptor, const char *path)
{
    const int opened = open(path, O_RDWR | O_NOCTTY);
    if (opened < 0 || dup2(opened, descriptor) < 0)
        _exit(CANNOT_START);
    close(opened);
}

/* The sanitisers' own status would be 1, which a test could take for a reject. */
static void set_environment(void)
{
    setenv("HOME", scratch_path("home"), 1);
    setenv("XDG_CONFIG_HOME", scratch_path("home/.config"), 1);
    setenv("XDG_STATE_HOME", scratch_path("home/.local/state"), 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    unsetenv("NO_COLOR");
    setenv("ASAN_OPTIONS", "exitcode=99", 1);
    setenv("UBSAN_OPTIONS", "exitcode=99", 1);
}

void process_become(const char *program, const char *const *arguments)
{
    VEC(char *) words = {0};
    VEC_PUSH(&words, memory_string(program));
    for (; *arguments; arguments++)
        VEC_PUSH(&words, memory_string(*arguments));
    VEC_PUSH(&words, NULL);
    set_environment();
    signal(SIGPIPE, SIG_DFL);
    alarm(PATIENCE_SECONDS);
    execvp(program, words.items);
    _exit(CANNOT_START);
}

Process process_run(const ProcessSetup *setup, const char *const *arguments)
{
    const char *in = scratch_file("process/in", setup->input ? setup->input : "");
    const char *out = scratch_file("process/out", ""), *err = scratch_file("process/err", "");
    assert_true(file_make_parents(scratch_path("home/")));
    const int master = setup->terminal ? process_open_terminal() : -1;
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        redirect(STDIN_FILENO, in);
        redirect(STDOUT_FILENO, setup->terminal ? ptsname(master) : out);
        redirect(STDERR_FILENO, err);
        process_become(setup->program ? setup->program : TMDBG_BINARY, arguments);
    }
    char *shown = setup->terminal ? drain_terminal(master) : NULL;
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return (Process){.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     .out = keep(shown ? shown : read_whole_file(out)),
                     .err = keep(read_whole_file(err))};
}
