/* What the tables share. */
#ifndef STUDY_STUDY_H
#define STUDY_STUDY_H

#include "core/integrand.h"

/* Decimal digits of the largest coefficient. */
slong iterate_size(const landen_integrand_t f);

/* Multiplies x by pi 2^exponent. */
void times_pi(arb_t x, slong exponent, slong prec);

#endif
