/* Checking and cutting UTF-8. */
#ifndef CORE_UTF8_H
#define CORE_UTF8_H

#include "core/compat.h"

/* How many of the bytes, from the first on, are whole and valid characters. */
size_t utf8_valid_length(const char *text, size_t length);

/* A copy to release with flint_free. */
char *utf8_copy(const char *text, size_t length);

/* The same for a text that is formatted as by printf. */
char *utf8_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A text that grows. Start from all zeros, and release text with flint_free. */
typedef struct
{
    char *text;
    size_t length, alloc;
} utf8_buffer;

void utf8_append(utf8_buffer *buffer, const char *text, size_t length);

#endif
