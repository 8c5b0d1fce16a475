/* Reading inputs, and writing outputs whole or not at all. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/options.h"

/* Reads a file, standard input or an expression, and lets --from, --to and --expect override it.
   If one of those options is at fault, *blame names it; otherwise it is NULL. *variable is the name
   of the variable if that has several letters, and otherwise NULL; release it with flint_free. */
landen_status input_read(landen_problem_t problem, char **variable, const char **blame,
                         argument input, const options *opts, landen_ctx_t ctx);

/* The name of a file, or NULL for an expression. */
const char *input_name(argument input);

/* Fails early, before any work, if path could not be written. NULL always passes. */
landen_status output_check(const char *path, landen_ctx_t ctx);

typedef struct
{
    FILE *stream;
    const char *path;
    char *target, *temporary; /* NULL where the stream is written directly */
} output;

/* A temporary file beside path, or standard output for NULL and "-". One may be open at a time. */
landen_status output_open(output *out, const char *path, landen_ctx_t ctx);

/* Puts the file in place if status is LANDEN_OK and every write succeeded, and else deletes it. */
landen_status output_close(output *out, landen_status status, landen_ctx_t ctx);

#endif
