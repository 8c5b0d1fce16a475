/* Texts of several statements. Setup is dropped, each name that is assigned is replaced by its
   formula, and the tokens of the last statement remain. */
#ifndef TEXT_SCRIPT_H
#define TEXT_SCRIPT_H

#include <stdint.h>

#include "text/parser.h"

/* Opens the bytes from begin to end as a script, in the language that they show. */
void script_open(parser *p, size_t begin, size_t end);

/* The rest are its parts. */

#define SCRIPT_MAX_PARAMETERS 8

/* The tokens from first up to end. */
typedef struct
{
    slong first, end;
} token_range;

typedef enum
{
    BINDING_SYMBOL,   /* a declaration, which leaves the name a parameter */
    BINDING_MODULE,   /* import numpy as n */
    BINDING_ALIAS,    /* of one word, in an import */
    BINDING_VALUE,    /* a = ... */
    BINDING_FUNCTION, /* f(x) = ... */
    BINDING_LEFTOVER  /* the error estimate of an integrator */
} binding_kind;

typedef struct script_binding
{
    char name[NAME_SIZE];
    binding_kind kind;
    size_t position;   /* of its statement, which serves as its time */
    token_struct word; /* the module's languages, or the word of an alias */
    token_range body;
    slong parameters[SCRIPT_MAX_PARAMETERS], parameter_count; /* the places of their tokens */
    int is_delayed;  /* the body's names get their values only when it is used */
    int is_presumed; /* only a line break sets it apart, in a text without a language */
    int is_used, is_expanding;
} script_binding;

/* Adds a binding of the token's name, or gives NULL on failure. Earlier pointers do not survive. */
script_binding *script_bind(parser *p, const token_struct *name, binding_kind kind,
                            size_t position);

/* The last binding of the name before that position, or NULL. */
script_binding *script_find(const parser *p, const char *name, size_t position);

/* Puts a semicolon in the place of each import, declaration, and setting of precision. */
void setup_remove(parser *p);

/* Binds the names that the statement assigns, and returns 0 if it is no assignment. */
int assignment_read(parser *p, token_range statement);

/* The tokens of the names, as in a =, f(x) := or a, b =, that start an assignment; or 0. */
slong assignment_target_length(const parser *p, token_range statement);

/* Sets res to the tokens of the range with each assigned name replaced. For the body of a binding,
   that is given too, and its parameters stay. Release res->items even on failure. */
void expansion_run(token_list *res, parser *p, token_range range, const script_binding *binding);

#endif
