/* Real algebraic numbers, written as a person would. */
#ifndef CLOSED_SPELL_H
#define CLOSED_SPELL_H

#include "number/search.h"

/* q times above, over below. Each text is a product, or empty. */
typedef struct
{
    const fmpq *q;
    const char *above, *below;
} piece;

/* A sum of pieces. An empty one stands for no spelling. */
typedef struct
{
    const piece *pieces;
    slong length;
} spelling;

spelling closed_piece(search *s, const fmpq *q, const char *above, const char *below);

/* The sum of both, with like pieces added. */
spelling closed_join(search *s, spelling a, spelling b);

/* The number times above, over below: piece by piece, or with one bracket if that is shorter. */
const char *closed_text(search *s, spelling x, const char *above, const char *below);

/* One piece with the same value, whose bracket has whole coefficients without a common factor. */
piece closed_as_piece(search *s, spelling x);

/* The sum of two texts, of which the first may be empty. */
const char *closed_text_sum(search *s, const char *a, const char *b);

/* The positive root of a positive rational. */
spelling closed_radical(search *s, const fmpq_t radicand, slong index);

/* The shortest that is found, among radicals, trigonometric values and root(...). */
spelling closed_spell(search *s, number x);

/* root(POLYNOMIAL, APPROXIMATION), for any number; or NULL. */
const char *closed_name_root(search *s, number x);

#endif
