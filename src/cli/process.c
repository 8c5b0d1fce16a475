#define _GNU_SOURCE /* for sched_getaffinity */

#include "cli/process.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define MICROSECONDS_BETWEEN_PROGRESS 400000
#define NARROWEST_TERMINAL 40
#define USUAL_TERMINAL 80
/* A thread's stack and heap reserve this much address space, and FLINT hangs if one fails to start.
 */
#define ADDRESS_SPACE_PER_THREAD (192UL << 20)

static const char *volatile doomed_path;
static int writes_json, is_watched;
static double start_time;

/* A timer draws the progress line, so that it also shows during one long call into FLINT. */
static _Atomic(const char *) current_stage;
static atomic_long current_done, current_total;
static atomic_int line_is_shown;

static double
seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double) now.tv_sec + 1e-9 * (double) now.tv_nsec - start_time;
}

/* Safe in a signal handler, and without memory. Nothing can be done about its failure. */
static void
write_text(int descriptor, const char *text)
{
    const ssize_t written = write(descriptor, text, strlen(text));
    (void) written;
}

void
progress_erase(void)
{
    current_stage = NULL;
    if (line_is_shown)
        write_text(STDERR_FILENO, "\r\033[K");
    line_is_shown = 0;
}

void
process_delete_on_fault(const char *path)
{
    doomed_path = path;
}

static void
tidy_up(void)
{
    if (doomed_path != NULL)
        unlink(doomed_path);
    progress_erase();
}

/* Dying of the same signal tells the shell what happened. */
static void
on_signal(int number)
{
    tidy_up();
    signal(number, SIG_DFL);
    raise(number);
}

static FLINT_NORETURN void
die(const char *message)
{
    static atomic_flag dying = ATOMIC_FLAG_INIT;

    /* Only the first thread to fail speaks. */
    while (atomic_flag_test_and_set(&dying))
        pause();
    tidy_up();
    write_text(STDERR_FILENO, "landen: ");
    write_text(STDERR_FILENO, message);
    write_text(STDERR_FILENO, "\n");
    if (writes_json)
    {
        write_text(STDOUT_FILENO, "{\"status\":\"error\",\"message\":\"");
        write_text(STDOUT_FILENO, message);
        write_text(STDOUT_FILENO, "\"}\n");
    }
    _exit(LANDEN_ERROR);
}

static FLINT_NORETURN void
on_flint_abort(void)
{
    die("FLINT could not go on");
}

static void *
checked(void *memory)
{
    if (memory == NULL)
        die("out of memory");
    return memory;
}

static void *
allocate(size_t size)
{
    return checked(malloc(size > 0 ? size : 1));
}

static void *
allocate_zeros(size_t count, size_t size)
{
    return checked(calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

static void *
resize(void *memory, size_t size)
{
    return checked(realloc(memory, size > 0 ? size : 1));
}

static void *
resize_for_gmp(void *memory, size_t old_size, size_t size)
{
    (void) old_size;
    return resize(memory, size);
}

void
process_guard(void)
{
    static const int fatal[] = {SIGINT,  SIGTERM,   SIGHUP,  SIGQUIT, SIGPIPE, SIGXCPU,
                                SIGALRM, SIGVTALRM, SIGUSR1, SIGUSR2, SIGABRT};

    start_time = seconds();
    for (int i = 0; i < LENGTH(fatal); i++)
        if (signal(fatal[i], on_signal) == SIG_IGN)
            signal(fatal[i], SIG_IGN);
    /* A file past its size limit then fails like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    __flint_set_memory_functions(allocate, allocate_zeros, resize, free);
    mp_set_memory_functions(allocate, resize_for_gmp, NULL);
    flint_set_abort(on_flint_abort);
}

static int
core_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;

    if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return (int) sysconf(_SC_NPROCESSORS_ONLN);
}

static void
start_threads(int count)
{
    struct rlimit space;

    if (getrlimit(RLIMIT_AS, &space) == 0 &&
        space.rlim_cur / ADDRESS_SPACE_PER_THREAD < (rlim_t) count)
        count = (int) (space.rlim_cur / ADDRESS_SPACE_PER_THREAD);
    if (count > 1)
        flint_set_num_threads(count);
}

/* printf is not safe in a signal handler. */
static char *
append_count(char *out, long count)
{
    if (count >= 10)
        out = append_count(out, count / 10);
    *out = (char) ('0' + count % 10);
    return out + 1;
}

static void
on_tick(int number)
{
    const char *const stage = current_stage;
    const int saved_errno = errno;
    char line[200];

    (void) number;
    if (stage == NULL)
        return;
    char *out = stpcpy(stpcpy(line, "\rlanden: "), stage);
    if (current_done > 0 || current_total > 0)
        out = append_count(stpcpy(out, " "), current_done);
    if (current_total > 0)
        out = append_count(stpcpy(out, " of "), current_total);
    stpcpy(append_count(stpcpy(out, " ("), (long) seconds()), " s)\033[K");
    line_is_shown = 1;
    write_text(STDERR_FILENO, line);
    errno = saved_errno;
}

static void
start_progress_timer(void)
{
    const struct itimerval period = {{0, MICROSECONDS_BETWEEN_PROGRESS},
                                     {0, MICROSECONDS_BETWEEN_PROGRESS}};
    struct sigaction action = {.sa_flags = SA_RESTART};

    action.sa_handler = on_tick;
    sigemptyset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &period, NULL);
}

void
process_configure(const options *opts)
{
    writes_json = opts->format == FORMAT_JSON;
    progress_show("reading", 0, 0);
    is_watched = opts->given[OPT_QUIET] == NULL && isatty(STDERR_FILENO);
    if (is_watched)
        start_progress_timer();
    start_threads(opts->threads > 0 ? (int) opts->threads : core_count());
}

static int
terminal_width(void)
{
    struct winsize size;

    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= NARROWEST_TERMINAL
               ? size.ws_col
               : USUAL_TERMINAL;
}

void
process_tell(const char *opening, const char *text)
{
    if (!is_watched)
        return;

    const char *const stage = current_stage;
    const int room = terminal_width() - 1 - (int) strlen(opening), length = (int) strlen(text);

    progress_erase();
    if (length <= room)
        fprintf(stderr, "%s%s\n", opening, text);
    else
        fprintf(stderr, "%s%.*s ... %s\n", opening, CLIP(text, room - room / 3 - 8),
                text + failure_clip(text, length - room / 3));
    current_stage = stage;
}

void
progress_show(const char *stage, slong done, slong total)
{
    current_done = done;
    current_total = total;
    current_stage = stage;
}
