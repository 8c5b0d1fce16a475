/* The two printers. Each gives a string to release with flint_free. */
#ifndef EXPR_PRINT_H
#define EXPR_PRINT_H

#include "expr/tree.h"

typedef struct
{
    const char *variable;      /* or NULL, for x */
    int avoids_e, avoids_unit; /* the letter e or I is taken, so write exp(1) or sqrt(-1) */
    int is_for_call;           /* where cbrt may mean the principal root */
} expr_style;

#define EXPR_PLAIN ((expr_style){.variable = NULL})

/* One line that reads back with the same value; NULL for NO_NODE. */
char *expr_text(const tree_t tree, slong node, expr_style style);

/* The same, or NULL if that would pass most bytes. */
char *expr_short_text(const tree_t tree, slong node, expr_style style, slong most);

/* The length of the plain text; EXPR_NO_LENGTH, which may still be doubled, for NO_NODE. */
#define EXPR_NO_LENGTH (WORD_MAX / 4)
slong expr_length(const tree_t tree, slong node);

/* What follows the side of a condition, such as " > 0". */
const char *expr_relation_text(tree_relation relation);

/* Mathematics that needs no package, and that TeX can break into lines. Letters outside ASCII are
   left as they are, inside \textit. */
char *expr_latex(const tree_t tree, slong node);

#endif
