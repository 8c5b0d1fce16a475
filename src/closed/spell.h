/* Real algebraic numbers, written as a person would. */
#ifndef CLOSED_SPELL_H
#define CLOSED_SPELL_H

#include "number/search.h"

/* q times above, over below. Those two are products in the search's tree, or SEARCH_ONE. */
typedef struct
{
    const fmpq *q;
    slong above, below;
} piece;

/* A sum of pieces. An empty one stands for no spelling. */
typedef struct
{
    const piece *pieces;
    slong length;
} spelling;

#define NO_SPELLING ((spelling){NULL, 0})

spelling closed_piece(search *s, const fmpq *q, slong above, slong below);

/* No slower way is tried once a spelling is this short, as 2*sqrt(3)*cos(pi/18)/3 is. */
#define SPELLING_SHORT_ENOUGH 24

/* Its length as a factor of something else, which counts its brackets. */
slong closed_length(search *s, spelling x);

/* The first of two that are as long. */
spelling closed_shorter(search *s, spelling a, spelling b);

spelling closed_scale(search *s, spelling x, const fmpq_t factor);

/* The sum of both, with like pieces added. */
spelling closed_join(search *s, spelling a, spelling b);

/* The number times above, over below: piece by piece, or with one bracket if that is shorter. */
slong closed_expr(search *s, spelling x, slong above, slong below);

/* One piece with the same value, whose bracket has whole coefficients without a common factor. */
piece closed_as_piece(search *s, spelling x);

/* a + b, in the order that needs no sign in front if there is one. */
slong closed_expr_sum(search *s, slong a, slong b);

/* The positive root of a positive rational. */
spelling closed_radical(search *s, const fmpq_t radicand, slong index);

/* The shortest that is found, among radicals, trigonometric values and root(...). */
spelling closed_spell(search *s, number x);

/* Its part that tries the trigonometric values. */
spelling closed_spell_by_angles(search *s, number x);

/* root(POLYNOMIAL, APPROXIMATION), for any number; or NO_NODE. */
slong closed_name_root(search *s, number x);

#endif
