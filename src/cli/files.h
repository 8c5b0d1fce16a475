/* Reading inputs, and writing outputs whole or not at all. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/options.h"

/* The bytes of a file, of standard input or of an expression, with the options that override its
   keys. It stays empty on failure. Release it with input_clear. */
landen_status input_load(landen_input *res, argument input, const options *opts, landen_ctx_t ctx);
void input_clear(landen_input *input);

/* The name of a file, or NULL for an expression. */
const char *input_name(argument input);

/* Fails early, before any work, if path could not be written. NULL always passes. */
landen_status output_check(const char *path, landen_ctx_t ctx);

/* Whether writing to path, or to standard output for NULL and "-", would replace that file. */
int output_is_file(const char *path, const char *file);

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
