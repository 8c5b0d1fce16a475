/* An integer polynomial at a complex ball. */
#ifndef CORE_EVALUATE_H
#define CORE_EVALUATE_H

#include "core/compat.h"

/* res must not be z. */
void evaluate_acb(acb_t res, const fmpz *coeffs, slong length, const acb_t z, slong prec);

#endif
