/* How fast the bound of an iterate shrinks, symmetries included (Lemma 35). */
#ifndef STUDY_SYMMETRY_H
#define STUDY_SYMMETRY_H

#include "core/rational.h"
#include "roots/roots.h"

typedef struct
{
    const landen_integrand_struct *f;
    fmpz_poly_factor_t factors;
    roots_struct *roots;
    struct symmetry_pole *poles; /* above the line and off i, the nearest to the line first */
    slong count, prec;
} symmetry_struct;

typedef symmetry_struct symmetry_t[1];

/* For a convergent f in lowest terms, which must outlive s. Clear s even on failure. */
landen_status symmetry_init(symmetry_t s, const landen_integrand_t f, landen_ctx_t ctx);
void symmetry_clear(symmetry_t s);

/* Sets res to the digits that the bound after that many steps gains, over order^steps. It is
   infinite if that iterate is exact. Balls decide what vanishes, so this is a prediction and no
   certificate. */
void symmetry_gain(arb_t res, symmetry_t s, slong order, slong steps);

/* The logarithm of about the least order^steps at which an iterate has a bound. */
double symmetry_log_first_bound(const symmetry_t s);

#endif
