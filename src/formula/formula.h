/* Formulas in parameters for integrals over the line, with the conditions under which they hold. */
#ifndef FORMULA_FORMULA_H
#define FORMULA_FORMULA_H

#include "ring/ring.h"

#include <flint/fmpq_mpoly_factor.h>

typedef struct
{
    char *text;
    char **conditions;
    slong condition_count;
} formula_result;

void formula_result_clear(formula_result *res);

/* The integral of f, which falls like x^-2 and has a real denominator (Lemma 34). Another shape of
   denominator gives LANDEN_INVALID, and too much work LANDEN_LIMIT. Clear res in any
   case. */
landen_status formula_find(formula_result *res, const ring_t source, ring_frac f);

/* The rest are its parts. All generators but i are free in this ring, so that nothing is ever
   divided by a conjugate, which might vanish. */
typedef struct
{
    ring_t ring;
    ring_poly *positive, *nonzero, *doubted; /* the first two are known; the last must not be 0 */
    slong positive_count, nonzero_count, doubted_count;
} formula_job;

/* The most terms of a polynomial on the way. */
static inline double
formula_max_terms(const formula_job *j)
{
    return 4000 * j->ring->budget->effort;
}

/* ring_cofactors, paid for from the budget. Past a limit, the job fails. */
void formula_cofactors(ring_poly *a, ring_poly *b, formula_job *j);

/* The factors of the numerator, and those of the denominator with negative exponents. Each base
   has whole coefficients without a common factor. */
ring_factors formula_factor(formula_job *j, ring_frac a);

/* Each adds a condition, unless the earlier ones imply it. A false one fails. */
void formula_require_positive(formula_job *j, ring_frac a);
void formula_require_nonzero(formula_job *j, ring_frac a);

/* Notes that the conditions imply this. */
void formula_know_nonzero(formula_job *j, ring_poly a);

/* The positive square root of what the conditions make positive. */
ring_frac formula_positive_root(formula_job *j, ring_frac a);

/* a with the squares of its square roots, and the like, replaced. */
ring_poly formula_replace_powers(ring_t r, ring_poly a);

/* The text of a in that relation to 0. Release it with flint_free. */
char *formula_condition_text(const ring_t r, ring_poly a, tree_relation relation);

/* Sets the texts of the value and of the conditions. */
void formula_write(formula_result *res, formula_job *j, ring_frac value);

#endif
