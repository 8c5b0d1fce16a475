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

#define LONGEST_SUBJECT 50
/* The heights of a line of text and of an axis with its label, as shares of the picture's. */
#define LINE_HEIGHT 0.045
#define AXIS_HEIGHT 0.135

extern char **environ;

static const char *
terminal_for(const char *path)
{
    static const char *const terminals[][2] = {
        {".svg", "svg size 900,600 background 'white' font 'sans,17'"},
        {".png", "pngcairo size 1800,1200 font 'sans,13' fontscale 1.95 linewidth 2 pointscale 2"},
        {".pdf", "pdfcairo size 6,4 font 'sans,12' linewidth 0.7 pointscale 0.5"},
        {".gp", ""},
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
                             "--plot needs a file that ends in .svg, .png, .pdf or .gp");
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

/* Writes a whole exponent, as in x^12, in raised digits. Returns the length of what it took. */
static size_t
write_exponent(FILE *script, const char *text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const size_t length = *text == '^' ? 1 + strspn(text + 1, "0123456789") : 0;

    if (length < 2 || length > LONGEST_SUBJECT || text[length] == '.' || text[length] == '^')
        return 0;
    for (size_t k = 1; k < length; k++)
        fputs(raised[text[k] - '0'], script);
    return length;
}

/* Octal escapes leave gnuplot no quote, backtick or macro to act on. It would take a digit after
   one for a part of it, so that is escaped too. */
void
plot_define_text(FILE *script, const char *variable, const char *what, const char *subject)
{
    unsigned char *const text = (unsigned char *) writer_printable_text(subject);
    size_t i = 0;
    int is_escaped = 0;

    fprintf(script, "%s = \"%s%s", variable, what, *what != '\0' && *text != '\0' ? ": " : "");
    while (text[i] != '\0' && (i < LONGEST_SUBJECT || *what == '\0' || (text[i] & 0xC0) == 0x80))
    {
        const size_t taken = *what == '\0' ? 0 : write_exponent(script, (const char *) text + i);
        const int is_safe =
            text[i] < 0x80 && (isalnum(text[i]) || strchr(" +-*/^(),.=:_", text[i]) != NULL);

        is_escaped = taken == 0 && (!is_safe || (is_escaped && isdigit(text[i])));
        if (taken == 0)
            fprintf(script, is_escaped ? "\\%03o" : "%c", iscntrl(text[i]) ? ' ' : text[i]);
        i += FLINT_MAX(1, taken);
    }
    fputs(text[i] != '\0' ? "...\"\n" : "\"\n", script);
    flint_free(text);
}

/* gnuplot leaves > as it is in an SVG's text, where XML forbids it after ]]. *brackets counts
   those that came last. */
static void
copy_svg(FILE *picture, int *brackets, const char *bytes, size_t count)
{
    for (size_t k = 0; k < count; k++)
    {
        if (bytes[k] == '>' && *brackets == 2)
            fputs("&gt;", picture);
        else
            fputc(bytes[k], picture);
        *brackets = bytes[k] == ']' ? FLINT_MIN(*brackets + 1, 2) : 0;
    }
}

/* The picture passes through this process, because gnuplot does not report a failed write. */
static landen_status
run_gnuplot(FILE *picture, int is_svg, FILE *script, FILE *log, landen_ctx_t ctx)
{
    char program[] = "gnuplot", defaults[] = "--default-settings";
    char *const arguments[] = {program, defaults, NULL};
    char buffer[BUFSIZ];
    posix_spawn_file_actions_t actions;
    int ends[2], outcome = -1, brackets = 0;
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
    {
        if (is_svg)
            copy_svg(picture, &brackets, buffer, (size_t) count);
        else
            fwrite(buffer, 1, (size_t) count, picture);
    }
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

double
plot_frame(FILE *script, int legend_rows, const char *remark)
{
    const double legend_top = 0.015 + LINE_HEIGHT * (legend_rows + (remark != NULL));

    fprintf(script, "set bmargin at screen %g\n", legend_top + AXIS_HEIGHT);
    fprintf(script,
            "set key at screen 0.5, %g center top vertical maxrows %d Left reverse samplen 2.5 "
            "width 1\n",
            legend_top, FLINT_MAX(1, legend_rows));
    if (remark != NULL)
        fprintf(script, "set label 1 '%s' at screen 0.5, 0.03 center textcolor rgb '#444444'\n",
                remark);
    return legend_top + AXIS_HEIGHT;
}

double
plot_tick_step(double range, int count)
{
    const double least = fmax(1, range / count), unit = pow(10, floor(log10(least)));
    return unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
}

/* The colours are Okabe and Ito's, for readers who confuse red and green. */
static void
write_script(FILE *script, const char *terminal, const plot_picture *picture)
{
    static const char *const colours[] = {"0072b2", "d55e00", "009e73", "000000",
                                          "cc79a7", "e69f00", "56b4e9", "666666"};
    static const int markers[] = {7, 4, 9, 12, 5, 6, 11, 2, 8, 13, 1, 10, 3},
                     dashes[] = {1, 2, 4, 3, 5};

    if (terminal[0] == '\0')
        fputs("# To see this picture:  gnuplot -p FILE.gp\n"
              "# To save it:  gnuplot -e \"set terminal pdfcairo size 6,4; set output "
              "'figure.pdf'\" FILE.gp\n",
              script);
    fputs("set encoding utf8\n", script);
    if (terminal[0] != '\0')
        fprintf(script, "set terminal %s enhanced\n", terminal);
    fputs("set minussign\nset grid lt 1 lw 0.6 lc rgb '#dddddd'\nset tics nomirror out scale 0.6\n",
          script);
    for (int k = 0; k < PLOT_STYLES; k++)
        fprintf(script, "set style line %d lw 1.5 lc rgb '#%s' pt %d dt %d\n", k + 1,
                colours[k % LENGTH(colours)], markers[k % LENGTH(markers)],
                dashes[k % LENGTH(dashes)]);
    plot_define_text(script, "heading", picture->what, picture->subject);
    picture->draw(script, picture->data);
}

landen_status
plot_render(FILE *out, const char *path, const plot_picture *picture, landen_ctx_t ctx)
{
    const char *const terminal = terminal_for(path);

    if (terminal[0] == '\0')
    {
        write_script(out, terminal, picture);
        return LANDEN_OK;
    }

    FILE *const script = tmpfile();
    FILE *const log = tmpfile();
    if (script != NULL)
        write_script(script, terminal, picture);

    const landen_status status =
        script == NULL || log == NULL || fseek(script, 0, SEEK_SET) != 0 || ferror(script)
            ? failure_set(ctx, LANDEN_ERROR, "cannot write gnuplot's script: %s", strerror(errno))
            : run_gnuplot(out, strncmp(terminal, "svg", 3) == 0, script, log, ctx);
    if (script != NULL)
        fclose(script);
    if (log != NULL)
        fclose(log);
    return status;
}
