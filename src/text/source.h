/* The text being read: its encoding, its characters, and errors that point into it. */
#ifndef TEXT_SOURCE_H
#define TEXT_SOURCE_H

#include "core/context.h"
#include "landen/integrand.h"

/* Valid UTF-8 without control characters. It is not terminated. */
typedef struct
{
    const char *text;
    size_t length;
    char *converted; /* owns text, unless that is the caller's */
    landen_ctx_struct *ctx;
    int has_deep_stack; /* or else the nesting is limited to SHALLOW_NESTING */
    int *is_too_deep;   /* set when that stops a reading */
} source_struct;

typedef source_struct source_t[1];

/* Finds the encoding and converts it. Clear the source even on failure; bytes must outlive it. */
landen_status source_init(source_t source, const char *bytes, size_t length, landen_ctx_t ctx);
void source_clear(source_t source);

/* The part of source_init that brings the text into its form. */
landen_status source_convert(source_t source);

/* The text, its conversion and the numbers in it are all held at once. */
#define SOURCE_MEMORY_PER_BYTE 4

/* Refuses an integrand whose text could not be read within the memory limit. */
landen_status source_check_reads_back(const landen_integrand_t f, landen_ctx_t ctx);

/* Calls reader on the text. If the text nests too deeply for an ordinary stack, reader fails and is
   called once more on a large one. */
typedef landen_status (*source_reader)(void *data, const source_t source);
landen_status source_read(source_reader reader, void *data, const char *bytes, size_t length,
                          landen_ctx_t ctx);

/* The code point at *position, which moves past it; 0 at the end. */
unsigned source_decode(const source_t source, size_t *position);

int source_is_line_break(unsigned code);
int source_breaks_line(const source_t source, size_t position);

/* Adds the line, column and excerpt of position to the message that the context holds. */
void source_locate(const source_t source, size_t position);

/* As FAIL_FOR, with a place. */
#define FAIL_AT(source, position, reason, ...)                                                     \
    (ctx_fail((source)->ctx, reason, __VA_ARGS__), source_locate(source, position),                \
     (landen_status) ((reason) / REASONS_PER_STATUS))

/* A piece of the text on one line, shortened to fit, for use in a message. */
#define QUOTE_SIZE 64
const char *source_quote(char quote[QUOTE_SIZE], const source_t source, size_t begin, size_t end);

/* A NULL text gets a length at which the reader refuses it. */
static inline size_t
source_length(const char *text)
{
    return text != NULL ? strlen(text) : 1;
}

#endif
