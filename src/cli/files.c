#include "cli/files.h"

#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/process.h"

#define FIRST_BUFFER_SIZE 65536
#define TEMPORARY_NAME "/.landen-XXXXXX"

const char *
input_name(argument input)
{
    if (input.is_expression)
        return NULL;
    return strcmp(input.text, "-") == 0 ? "standard input" : input.text;
}

static landen_status
refuse_size(landen_ctx_t ctx)
{
    char what[100];

    snprintf(what, sizeof(what), "the input is past the size limit of %zu bytes, a quarter of",
             landen_max_input(ctx));
    return failure_at_memory_limit(ctx, what);
}

/* Text has no run of zero bytes, so an endless device such as /dev/zero can stop at the first. */
static int
has_zero_run(const char *bytes, size_t length)
{
    static const char zeros[8];
    return length >= sizeof(zeros) &&
           memcmp(bytes + length - sizeof(zeros), zeros, sizeof(zeros)) == 0;
}

static landen_status
read_stream(landen_input *res, FILE *stream, landen_ctx_t ctx)
{
    const size_t most = landen_max_input(ctx);
    size_t length = 0, size = FIRST_BUFFER_SIZE;
    struct stat about;

    if (fstat(fileno(stream), &about) == 0 && S_ISREG(about.st_mode))
        size = (size_t) about.st_size + 1;
    if (size > FIRST_BUFFER_SIZE && size - 1 > most)
        return refuse_size(ctx);

    char *bytes = flint_malloc(size);
    while ((length += fread(bytes + length, 1, size - length, stream)) == size && length <= most &&
           !has_zero_run(bytes, length))
    {
        size = FLINT_MIN(2 * size, most + 1);
        bytes = flint_realloc(bytes, size);
    }

    res->bytes = bytes;
    res->length = length;
    if (ferror(stream))
        return failure_set(ctx, LANDEN_INVALID, "cannot read it: %s", strerror(errno));
    return length > most ? refuse_size(ctx) : LANDEN_OK;
}

static landen_status
read_bytes(landen_input *res, argument input, landen_ctx_t ctx)
{
    if (input.is_expression)
    {
        res->length = strlen(input.text);
        res->bytes = memcpy(flint_malloc(res->length + 1), input.text, res->length);
        return LANDEN_OK;
    }
    if (strcmp(input.text, "-") == 0)
        return read_stream(res, stdin, ctx);

    FILE *const stream = fopen(input.text, "rb");
    if (stream == NULL)
        return failure_set(ctx, LANDEN_INVALID, "cannot open it: %s%s", strerror(errno),
                           strpbrk(input.text, "^(*") != NULL ? " (an expression goes after -e)"
                                                              : "");
    const landen_status status = read_stream(res, stream, ctx);
    fclose(stream);
    return status;
}

landen_status
input_load(landen_input *res, argument input, const options *opts, landen_ctx_t ctx)
{
    *res = (landen_input){.variable = opts->given[OPT_VARIABLE],
                          .from = opts->given[OPT_FROM],
                          .to = opts->given[OPT_TO],
                          .value = opts->given[OPT_EXPECT],
                          .set = opts->set_list,
                          .principal = opts->given[OPT_PRINCIPAL] != NULL};

    const landen_status status = read_bytes(res, input, ctx);
    if (status != LANDEN_OK)
        input_clear(res);
    return status;
}

void
input_clear(landen_input *input)
{
    flint_free((char *) input->bytes);
    *input = (landen_input){.bytes = NULL};
}

static landen_status
refuse_write(const char *path, landen_ctx_t ctx)
{
    const char *const name = path != NULL ? path : "the output";
    return failure_set(ctx, LANDEN_ERROR, "cannot write %.*s: %s", CLIP(name, 200),
                       strerror(errno));
}

static int
is_standard_output(const char *path)
{
    return path == NULL || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

/* A symbolic link is followed, so that renaming does not replace the link itself. */
static char *
resolve(const char *path)
{
    char *const real = realpath(path, NULL);
    char *const copy = flint_malloc(strlen(real != NULL ? real : path) + 1);

    stpcpy(copy, real != NULL ? real : path);
    free(real);
    return copy;
}

static char *
in_directory_of(const char *path, const char *name)
{
    char *const copy = resolve(path);
    char *const joined = flint_malloc(strlen(copy) + strlen(name) + 2);

    stpcpy(stpcpy(joined, dirname(copy)), name);
    flint_free(copy);
    return joined;
}

landen_status
output_check(const char *path, landen_ctx_t ctx)
{
    struct stat about;

    if (is_standard_output(path))
        return LANDEN_OK;
    if (stat(path, &about) == 0)
    {
        errno = EISDIR;
        return S_ISDIR(about.st_mode) || access(path, W_OK) != 0 ? refuse_write(path, ctx)
                                                                 : LANDEN_OK;
    }

    char *const directory = in_directory_of(path, "/");
    const landen_status status = access(directory, W_OK) != 0 ? refuse_write(path, ctx) : LANDEN_OK;
    flint_free(directory);
    return status;
}

static int
is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* For two files that do not exist yet. */
static int
have_same_place(const char *first, const char *second)
{
    char *const directories[] = {in_directory_of(first, "/"), in_directory_of(second, "/")};
    const char *const slashes[] = {strrchr(first, '/'), strrchr(second, '/')};
    struct stat a, b;

    const int have = stat(directories[0], &a) == 0 && stat(directories[1], &b) == 0 &&
                     is_same_file(&a, &b) &&
                     strcmp(slashes[0] != NULL ? slashes[0] + 1 : first,
                            slashes[1] != NULL ? slashes[1] + 1 : second) == 0;
    flint_free(directories[0]);
    flint_free(directories[1]);
    return have;
}

int
output_is_file(const char *path, const char *file)
{
    struct stat a, b;
    const int exists = (is_standard_output(path) ? fstat(STDOUT_FILENO, &a) : stat(path, &a)) == 0;

    if (exists)
        return S_ISREG(a.st_mode) && stat(file, &b) == 0 && is_same_file(&a, &b);
    return !is_standard_output(path) && have_same_place(path, file);
}

/* No signal may come between making the file and noting it for deletion. */
static FILE *
open_temporary(char *name, mode_t mode)
{
    sigset_t all, before;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    process_delete_on_fault(name);
    const int descriptor = mkstemp(name);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (descriptor < 0)
        return NULL;
    fchmod(descriptor, mode);
    return fdopen(descriptor, "wb");
}

landen_status
output_open(output *out, const char *path, landen_ctx_t ctx)
{
    struct stat about;

    progress_erase();
    *out = (output){stdout, NULL, NULL, NULL};
    if (is_standard_output(path))
        return LANDEN_OK;

    const int exists = stat(path, &about) == 0;
    out->path = path;
    if (exists && !S_ISREG(about.st_mode))
        out->stream = fopen(path, "wb");
    else
    {
        const mode_t mask = umask(0);
        umask(mask);
        out->target = resolve(path);
        out->temporary = in_directory_of(path, TEMPORARY_NAME);
        out->stream = open_temporary(out->temporary, exists ? about.st_mode & 0777 : 0666 & ~mask);
    }
    return out->stream != NULL ? LANDEN_OK : output_close(out, refuse_write(path, ctx), ctx);
}

landen_status
output_close(output *out, landen_status status, landen_ctx_t ctx)
{
    if (status == LANDEN_OK && (fflush(out->stream) != 0 || ferror(out->stream) ||
                                (out->temporary != NULL && fsync(fileno(out->stream)) != 0)))
        status = refuse_write(out->path, ctx);
    if (out->stream != NULL && out->stream != stdout && fclose(out->stream) != 0 &&
        status == LANDEN_OK)
        status = refuse_write(out->path, ctx);
    if (out->temporary != NULL)
    {
        if (status == LANDEN_OK && rename(out->temporary, out->target) != 0)
            status = refuse_write(out->path, ctx);
        if (status != LANDEN_OK)
            unlink(out->temporary);
        process_delete_on_fault(NULL);
    }
    flint_free(out->temporary);
    flint_free(out->target);
    return status;
}
