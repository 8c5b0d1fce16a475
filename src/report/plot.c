#include "report/plot.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <spawn.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>
#include <unistd.h>

#include "report/writers.h"

#define LONGEST_SUBJECT 70

extern char **environ;

static const char *
terminal_for(const char *path)
{
    static const char *const terminals[][2] = {
        {".svg", "svg size 1000,640 background 'white' font 'sans,14'"},
        {".png", "pngcairo size 1000,640 font 'sans,11'"},
        {".pdf", "pdfcairo size 10,6.4 font 'sans,14'"},
    };
    const char *const ending = strrchr(path, '.');

    for (int i = 0; i < LENGTH(terminals) && ending != NULL; i++)
        if (strcasecmp(ending, terminals[i][0]) == 0)
            return terminals[i][1];
    return NULL;
}

landen_status
plot_check(const char *path, landen_ctx_t ctx)
{
    return terminal_for(path) != NULL
               ? LANDEN_OK
               : failure_set(ctx, LANDEN_INVALID,
                             "--plot needs a file that ends in .svg, .png or .pdf");
}

double
plot_log10(const arb_t x)
{
    if (!arb_is_finite(x) || arb_contains_zero(x))
        return NAN;

    arb_t logarithm;
    arb_init(logarithm);
    arb_abs(logarithm, x);
    arb_log_base_ui(logarithm, logarithm, 10, 53);
    const double value = arf_get_d(arb_midref(logarithm), ARF_RND_NEAR);
    arb_clear(logarithm);
    return value;
}

/* Octal escapes leave gnuplot no quote, backtick or macro to act on. */
void
plot_define_text(FILE *script, const char *variable, const char *what, const char *subject)
{
    unsigned char *const text = (unsigned char *) writer_valid_text(subject);
    size_t i = 0;

    fprintf(script, "%s = \"%s%s", variable, what, *what != '\0' && *text != '\0' ? ": " : "");
    for (; text[i] != '\0' && (i < LONGEST_SUBJECT || (text[i] & 0xC0) == 0x80); i++)
        fprintf(script, "\\%03o", iscntrl(text[i]) ? ' ' : text[i]);
    fputs(text[i] != '\0' ? "...\"\n" : "\"\n", script);
    flint_free(text);
}

/* The picture passes through this process, because gnuplot does not report a failed write. */
static landen_status
run_gnuplot(FILE *picture, FILE *script, FILE *log, landen_ctx_t ctx)
{
    char program[] = "gnuplot", defaults[] = "--default-settings";
    char *const arguments[] = {program, defaults, NULL};
    char buffer[BUFSIZ];
    posix_spawn_file_actions_t actions;
    int ends[2], outcome = -1;
    size_t total = 0;
    pid_t child;

    if (pipe(ends) != 0)
        return failure_set(ctx, LANDEN_ERROR, "cannot start gnuplot: %s", strerror(errno));
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(script), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(log), STDERR_FILENO);
    posix_spawn_file_actions_addclose(&actions, ends[0]);
    const int error = posix_spawnp(&child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    for (ssize_t count; (count = read(ends[0], buffer, sizeof(buffer))) > 0;
         total += (size_t) count)
        fwrite(buffer, 1, (size_t) count, picture);
    close(ends[0]);
    if (error != 0)
        return failure_set(
            ctx, LANDEN_ERROR,
            "plots need gnuplot (the package gnuplot-nox), which cannot be started: %s",
            strerror(error));

    waitpid(child, &outcome, 0);
    if (outcome == 0 && total > 0)
        return LANDEN_OK;
    rewind(log);
    buffer[fread(buffer, 1, sizeof(buffer) - 1, log)] = '\0';
    return failure_set(ctx, LANDEN_ERROR, "gnuplot failed: %.*s", CLIP(buffer, 300));
}

landen_status
plot_render(FILE *out, const char *path, const plot_picture *picture, landen_ctx_t ctx)
{
    FILE *const script = tmpfile();
    FILE *const log = tmpfile();

    if (script != NULL)
    {
        fprintf(script, "set encoding utf8\nset terminal %s noenhanced\nset grid\nset key below\n",
                terminal_for(path));
        plot_define_text(script, "heading", picture->what, picture->subject);
        picture->draw(script, picture->data);
    }

    const landen_status status =
        script == NULL || log == NULL || fseek(script, 0, SEEK_SET) != 0 || ferror(script)
            ? failure_set(ctx, LANDEN_ERROR, "cannot write gnuplot's script: %s", strerror(errno))
            : run_gnuplot(out, script, log, ctx);
    if (script != NULL)
        fclose(script);
    if (log != NULL)
        fclose(log);
    return status;
}
