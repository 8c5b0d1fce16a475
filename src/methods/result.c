#include "landen/integrate.h"

#include "core/compat.h"

void
landen_result_init(landen_result_t res)
{
    memset(res, 0, sizeof(landen_result_struct));
    arb_init(res->value);
    fmpz_poly_init(res->minpoly);
}

void
landen_result_clear(landen_result_t res)
{
    arb_clear(res->value);
    fmpz_poly_clear(res->minpoly);
    flint_free(res->expression);
}
