/* The text of an integral, with the choices that a caller makes beside it. */
#ifndef LANDEN_INPUT_H
#define LANDEN_INPUT_H

#include "context.h"

/* Start from one that is all zeros. A string that is not NULL takes the place of the file's key of
   that name, and is written as that key's value is. */
typedef struct
{
    const char *bytes; /* of an integrand file, of which a bare expression is the simplest */
    size_t length;
    const char *variable, *from, *to, *value;
    const char *set; /* such as "a = 2; b = 0..1:1/10"; the file keeps its other parameters */
    int principal;   /* nonzero asks for Cauchy's principal value */
    const void *reserved[8];
} landen_input;

/* Fixed limits. A later release may raise them. */
#define LANDEN_MAX_NAMES 256
#define LANDEN_MAX_ROWS 100000
#define LANDEN_MAX_READ_AS 10000

/* How many integrals the input holds: one for each combination of swept values. It is 1 if nothing
   is swept, and also if the values cannot be read, which reading row 0 then explains. */
LANDEN_API slong landen_input_rows(const landen_input *input, landen_ctx_t ctx);

typedef enum
{
    /* Mathematics that needs no package, and that TeX can break into lines. A letter outside ASCII
       is left in UTF-8, inside \textit. */
    LANDEN_SYNTAX_LATEX = 1
} landen_syntax;

/* Writes a number, formula or condition of this library's in another syntax. Each name stays whole,
   and nothing is evaluated. Release *res with flint_free; it is NULL on failure. */
LANDEN_API landen_status landen_translate(char **res, const char *formula, landen_syntax syntax,
                                          landen_ctx_t ctx);

#endif
