/* The transformation on symbolic coefficients. */
#ifndef LANDEN_FORMULA_H
#define LANDEN_FORMULA_H

#include "context.h"

/* For A = a0 x^p + ... + ap and B = b0 x^(p-2) + ... + b(p-2), the coefficients of a0^m H and
   a0^m J from the highest power. The ring's variables are a0, ..., ap, b0, ..., b(p-2), and a last
   one that does not occur. */
typedef struct
{
    slong degree; /* p; 0 until the formula is computed */
    fmpz_mpoly_ctx_t ring;
    const char **names;           /* of the variables, for fmpz_mpoly_get_str_pretty */
    fmpz_mpoly_struct *den, *num; /* p + 1 and p - 1 of them */
} landen_formula_struct;

typedef landen_formula_struct landen_formula_t[1];

LANDEN_API void landen_formula_init(landen_formula_t res);
LANDEN_API void landen_formula_clear(landen_formula_t res);

/* For an order m >= 1 and an even degree p >= 2. A formula of too many terms is refused. */
LANDEN_API landen_status landen_formula(landen_formula_t res, slong order, slong degree,
                                        landen_ctx_t ctx);

#endif
