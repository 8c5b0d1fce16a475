/* What a text says, before any arithmetic. */
#ifndef TEXT_STATEMENT_H
#define TEXT_STATEMENT_H

#include "constant/constant.h"
#include "text/lexer.h"

typedef struct
{
    tree_t tree; /* of the integrand, with its variables marked */
    slong root;
    landen_constant_t from, to, value; /* unset where the text gives none */
    char variable[NAME_SIZE];          /* empty if there is none */
} statement_struct;

typedef statement_struct statement_t[1];

void statement_init(statement_t s);
void statement_clear(statement_t s);

/* Reads an integrand file into a fresh statement, in the given variable unless that is NULL. */
landen_status statement_read(statement_t s, const char *variable, const source_t source);

#endif
