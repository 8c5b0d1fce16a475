#include "core/poly.h"

void
poly_taylor_shift(fmpz_poly_t res, const fmpz_poly_t f, const fmpz_t c)
{
    fmpz_poly_taylor_shift(res, f, c);
}
