#include "core/digits.h"

#define LOG_PREC 128

static void
floor_log10(arb_t res, const arb_t x)
{
    arb_log_base_ui(res, x, 10, LOG_PREC);
    arb_floor(res, res, LOG_PREC);
}

slong
digits_below(const mag_t x)
{
    arb_t t;

    if (mag_cmp_2exp_si(x, 0) >= 0)
        return 0;
    arb_init(t);
    arf_set_mag(arb_midref(t), x);
    arb_inv(t, t, LOG_PREC);
    floor_log10(t, t);
    arb_get_lbound_arf(arb_midref(t), t, LOG_PREC);
    const slong digits = arf_get_si(arb_midref(t), ARF_RND_FLOOR);
    arb_clear(t);
    return FLINT_MAX(0, digits);
}

double
digits_log2(const mag_t x)
{
    return log2((double) MAG_MAN(x)) - MAG_BITS + fmpz_get_d(MAG_EXPREF(x));
}

slong
digits_count(const fmpz_t n)
{
    fmpz_t exponent;
    arb_t t;

    if (fmpz_is_zero(n))
        return 1;
    fmpz_init(exponent);
    arb_init(t);
    arb_set_round_fmpz(t, n, LOG_PREC);
    arb_abs(t, t);
    floor_log10(t, t);
    /* Only a number next to a power of ten needs the long exact comparison. */
    if (!arb_get_unique_fmpz(exponent, t))
    {
        fmpz_abs(exponent, n);
        fmpz_set_si(exponent, fmpz_flog_ui(exponent, 10));
    }
    const slong count = fmpz_get_si(exponent) + 1;
    fmpz_clear(exponent);
    arb_clear(t);
    return count;
}
