/* Failures, in words for the user. */
#ifndef REPORT_FAILURE_H
#define REPORT_FAILURE_H

#include <stdarg.h>
#include <stdio.h>

#include "landen.h"

#define LENGTH(array) ((int) (sizeof(array) / sizeof((array)[0])))

/* Writes a message into the context, and returns the status. */
landen_status failure_set(landen_ctx_t ctx, landen_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The same for a message that goes on with "the memory limit". */
landen_status failure_at_memory_limit(landen_ctx_t ctx, const char *what);

/* Copies the message and the reason. */
void failure_copy(landen_ctx_t ctx, const landen_ctx_t other);

/* The length of text, cut between two characters to at most that many bytes. */
int failure_clip(const char *text, int most);

/* The arguments of %.*s for such a cut. */
#define CLIP(text, most) failure_clip(text, most), text

/* The context's message with its place. blame, unless NULL, is the file or option that it is in. */
#define FAILURE_SIZE 1280
void failure_describe(char text[FAILURE_SIZE], const char *blame, const landen_ctx_t ctx);

/* The same on standard error, with the excerpt. */
void failure_print(const char *blame, const landen_ctx_t ctx);

#endif
