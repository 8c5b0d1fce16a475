/* The arithmetic of an expression's value. Each operation estimates its result first, and refuses
   one past the limits. No factor is cancelled, except that sums use the least common denominator.
 */
#ifndef PROBLEM_FRACTION_H
#define PROBLEM_FRACTION_H

#include "core/rational.h"

/* x^shift f. The shift keeps a term of high degree short, so that a long sum takes linear time. */
typedef struct
{
    landen_integrand_t f;
    slong shift;
} fraction_struct;

typedef fraction_struct fraction_t[1];

void fraction_init(fraction_t a);
void fraction_clear(fraction_t a);
void fraction_swap(fraction_t a, fraction_t b);
void fraction_set_fmpq(fraction_t a, const fmpq_t value);

/* Whether a is written as a constant, and then its value. */
int fraction_get_fmpq(fmpq_t res, const fraction_t a);

/* Makes the shift 0. */
void fraction_expand(fraction_t a);

/* These work in place on a, and may change b. */
landen_status fraction_invert(fraction_t a, landen_ctx_t ctx);
landen_status fraction_add(fraction_t a, fraction_t b, landen_ctx_t ctx);
landen_status fraction_mul(fraction_t a, fraction_t b, landen_ctx_t ctx);
landen_status fraction_pow(fraction_t a, const fmpz_t exponent, landen_ctx_t ctx);

/* Refuses a polynomial of that degree, with that many bits in all. */
landen_status fraction_check_size(double degree, double bits, landen_ctx_t ctx);

/* A polynomial that is summed term by term, in place. */
typedef struct
{
    fmpq *coeffs;
    slong length;
} fraction_sum;

/* Adds a, whose denominator must be constant. */
void fraction_sum_add(fraction_sum *sum, const fraction_t a);

landen_status fraction_sum_get(fraction_t res, const fraction_sum *sum, landen_ctx_t ctx);
void fraction_sum_clear(fraction_sum *sum);

#endif
