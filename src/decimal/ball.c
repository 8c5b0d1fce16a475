/* arb_get_str promises neither the digits nor the radius that we do, and is slower from a million
   digits on. */
#include "landen/decimal.h"

#include "core/context.h"

/* Digits kept below the radius, so that rounding widens a wide ball by little. */
#define DOUBTFUL_DIGITS 4
#define RADIUS_DIGITS 3

/* x 10^exponent */
static void
scale_by_ten(arb_t res, const arb_t x, slong exponent, slong prec)
{
    arb_t power;

    arb_init(power);
    arb_ui_pow_ui(power, 5, (ulong) labs(exponent), prec);
    if (exponent >= 0)
        arb_mul(res, x, power, prec);
    else
        arb_div(res, x, power, prec);
    arb_mul_2exp_si(res, res, exponent);
    arb_clear(power);
}

/* The e with 10^e <= |x| < 10^(e+1), for x != 0. Within prec bits of 10^e, it may be e for an
   x just below. */
static slong
decimal_exponent(const arf_t x, slong prec)
{
    slong exponent = (slong) floor((double) arf_abs_bound_lt_2exp_si(x) * DIGITS_PER_BIT) + 1;
    arb_t size, ratio;

    arb_init(size);
    arb_init(ratio);
    arf_abs(arb_midref(size), x);
    for (slong wp = 64;;)
    {
        arb_set_round(ratio, size, wp);
        scale_by_ten(ratio, ratio, -exponent, wp);
        arb_sub_ui(ratio, ratio, 1, wp);
        if (arb_is_negative(ratio))
            exponent--;
        else if (arb_is_nonnegative(ratio) || wp >= prec)
            break;
        else
            wp = prec;
    }
    arb_clear(size);
    arb_clear(ratio);
    return exponent;
}

/* Places the point in digits d.ddd times 10^exponent; far from 1 it writes the exponent. */
static char *
place_point(const char *digits, slong length, slong exponent, int negative)
{
    const size_t size = (size_t) length + 32;
    const int plain = exponent >= -4 && exponent < length;
    const slong before = !plain ? 1 : FLINT_MAX(exponent + 1, 0);
    char *const text = flint_malloc(size), *end = text;

    if (negative)
        *end++ = '-';
    if (before == 0)
        *end++ = '0';
    memcpy(end, digits, (size_t) before);
    end += before;
    if (before < length)
        *end++ = '.';
    for (slong k = exponent + 1; plain && k < 0; k++)
        *end++ = '0';
    memcpy(end, digits + before, (size_t) (length - before));
    end += length - before;
    *end = '\0';
    if (!plain)
        snprintf(end, size - (size_t) (end - text), "e%+ld", exponent);
    return text;
}

/* The digits of the integer nearest to x >= 0; x becomes what that leaves out. */
static char *
rounded_digits(arb_t x, slong prec)
{
    fmpz_t whole;

    fmpz_init(whole);
    arf_get_fmpz(whole, arb_midref(x), ARF_RND_NEAR);
    arb_sub_fmpz(x, x, whole, prec);
    char *const digits = landen_integer_get_str(whole);
    fmpz_clear(whole);
    return digits;
}

/* An upper bound of error 10^scale. */
static char *
radius_text(const mag_t error, slong scale)
{
    char digits[32];
    arb_t x;

    if (mag_is_zero(error))
        return utf8_copy("0", 1);
    arb_init(x);
    arf_set_mag(arb_midref(x), error);
    const slong last = decimal_exponent(arb_midref(x), 64) - (RADIUS_DIGITS - 1);
    scale_by_ten(x, x, -last, 64);
    arb_get_ubound_arf(arb_midref(x), x, 64);
    const slong length =
        snprintf(digits, sizeof(digits), "%ld", arf_get_si(arb_midref(x), ARF_RND_CEIL));
    arb_clear(x);
    /* A fourth digit comes from 1000 or 1001; the latter must stay. */
    return place_point(digits, strcmp(digits, "1000") == 0 ? RADIUS_DIGITS : length,
                       last + scale + length - 1, 0);
}

static void
write_nonzero(char **mid, char **rad, const arb_t x, slong digits)
{
    const slong prec = landen_digits_to_prec(digits) + 64;
    const slong last = decimal_exponent(arb_midref(x), prec) - (digits - 1);
    arb_t rest;
    mag_t error;

    arb_init(rest);
    mag_init(error);
    arb_abs(rest, x);
    scale_by_ten(rest, rest, -last, prec);
    char *const text = rounded_digits(rest, prec);
    /* Rounding up to a power of ten adds a digit, which is 0 and is dropped. */
    const slong length = (slong) strlen(text);
    *mid =
        place_point(text, FLINT_MIN(length, digits), last + length - 1, arf_sgn(arb_midref(x)) < 0);
    arb_get_mag(error, rest);
    *rad = radius_text(error, last);
    flint_free(text);
    arb_clear(rest);
    mag_clear(error);
}

/* Whether the decimal exponents of x fit a word with room to spare. */
static int
is_printable(const arb_t x)
{
    const slong range = WORD(1) << 48;
    mag_t size;

    mag_init(size);
    arb_get_mag(size, x);
    const int fits = arb_is_finite(x) && mag_cmp_2exp_si(size, range) < 0;
    mag_clear(size);
    return fits;
}

void
landen_ball_get_str(char **mid, char **rad, const arb_t x, slong digits)
{
    const slong tiny = -(WORD(1) << 48);
    const double accurate = (double) arb_rel_accuracy_bits(x) * DIGITS_PER_BIT;
    arb_t y;

    if (!is_printable(x))
    {
        *mid = utf8_copy("0", 1);
        *rad = utf8_copy("inf", 3);
        return;
    }
    arb_init(y);
    arb_set(y, x);
    if (accurate < -DOUBTFUL_DIGITS || arf_cmpabs_2exp_si(arb_midref(x), tiny) < 0)
    {
        arb_get_mag(arb_radref(y), x);
        arf_zero(arb_midref(y));
    }
    if (!arb_is_exact(y) && mag_cmp_2exp_si(arb_radref(y), tiny) < 0)
        mag_set_ui_2exp_si(arb_radref(y), 1, tiny);
    if (arf_is_zero(arb_midref(y)))
    {
        *mid = utf8_copy("0", 1);
        *rad = radius_text(arb_radref(y), 0);
    }
    else
    {
        const double most = fmin(fmax(accurate, 0) + DOUBTFUL_DIGITS + 1, LANDEN_MAX_DIGITS);
        write_nonzero(mid, rad, y, FLINT_MAX(1, FLINT_MIN(digits, (slong) most)));
    }
    arb_clear(y);
}
