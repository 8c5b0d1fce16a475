/* What a text says, before any arithmetic. */
#ifndef TEXT_STATEMENT_H
#define TEXT_STATEMENT_H

#include "text/values.h"

/* What an integral without limits of its own is written as. */
typedef enum
{
    UNLIMITED_NOT,
    UNLIMITED_CALL,
    UNLIMITED_SIGN
} unlimited_kind;

typedef struct
{
    tree_t tree; /* of the integrand, with its variables marked */
    slong root;
    landen_constant_t from, to, value; /* unset where the text gives none */
    char variable[NAME_SIZE];          /* empty if there is none */
    values_list values;
    int is_principal;
    unlimited_kind unlimited;
    size_t unlimited_position;
    char *read_as, *note, *symbols; /* as in landen_integral_struct and landen_image_struct */
    const char *blame; /* the key of the caller's text in which reading failed; or NULL */
} statement_struct;

typedef statement_struct statement_t[1];

void statement_init(statement_t s);
void statement_clear(statement_t s);

/* Reads one row of the input, whose bytes are the source, into a fresh statement. Parameters that
   have a value are replaced by it. */
landen_status statement_read(statement_t s, const landen_input *input, slong row,
                             const source_t source);

/* As landen_constant_set_str, for a constant that may be complex. */
landen_status constant_set_complex_str(landen_constant_t c, const char *text, landen_ctx_t ctx);

#endif
