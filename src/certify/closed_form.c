/* Writing pi (a + b sqrt(d))/c. */
#include "certify/exact.h"

/* Square factors are looked for by trial up to here, and in what is left as a whole. */
#define LARGEST_TRIAL 100000

/* n = root^2 rest */
static void
extract_square(fmpz_t root, fmpz_t rest, const fmpz_t n)
{
    fmpz_t left, power;

    fmpz_init_set(left, n);
    fmpz_init(power);
    fmpz_one(root);
    fmpz_one(rest);
    for (fmpz prime = 2; prime <= LARGEST_TRIAL && !fmpz_is_one(left); prime++)
    {
        if (fmpz_fdiv_ui(left, (ulong) prime) != 0)
            continue;
        const ulong exponent = (ulong) fmpz_remove(left, left, &prime);
        fmpz_pow_ui(power, &prime, exponent / 2);
        fmpz_mul(root, root, power);
        if (exponent % 2 == 1)
            fmpz_mul(rest, rest, &prime);
    }
    if (fmpz_is_square(left))
    {
        fmpz_sqrt(left, left);
        fmpz_mul(root, root, left);
    }
    else
        fmpz_mul(rest, rest, left);
    fmpz_clear(left);
    fmpz_clear(power);
}

static char *
append_integer(char *out, const fmpz_t n)
{
    fmpz_get_str(out, 10, n);
    return out + strlen(out);
}

/* n as a factor of what follows. */
static char *
append_factor(char *out, const fmpz_t n)
{
    if (fmpz_is_pm1(n))
        return stpcpy(out, fmpz_is_one(n) ? "" : "-");
    return stpcpy(append_integer(out, n), "*");
}

static char *
write_form(const fmpz_t a, fmpz_t b, const fmpz_t d, const fmpz_t c)
{
    const size_t size = fmpz_sizeinbase(a, 10) + fmpz_sizeinbase(b, 10) + fmpz_sizeinbase(d, 10) +
                        fmpz_sizeinbase(c, 10) + 32;
    const int is_sum = !fmpz_is_zero(a) && !fmpz_is_zero(b);
    char *const text = flint_malloc(size), *out = text;

    if (is_sum)
    {
        out = stpcpy(append_integer(stpcpy(out, "("), a), fmpz_sgn(b) > 0 ? " + " : " - ");
        fmpz_abs(b, b);
    }
    out = append_factor(out, fmpz_is_zero(b) ? a : b);
    if (!fmpz_is_zero(b))
        out = stpcpy(append_integer(stpcpy(out, "sqrt("), d), is_sum ? "))*" : ")*");
    out = stpcpy(out, "pi");
    if (!fmpz_is_one(c))
        append_integer(stpcpy(out, "/"), c);
    return text;
}

/* The root is (-c1 +- sqrt(c1^2 - 4 c2 c0))/(2 c2), with the sign of the slope there. */
static void
solve_quadratic(fmpz_t a, fmpz_t b, fmpz_t d, fmpz_t c, const algebraic_t x)
{
    const fmpz *const coeffs = x->minpoly->coeffs;
    fmpz_t common;
    arb_t slope;

    fmpz_init(common);
    arb_init(slope);
    fmpz_poly_discriminant(common, x->minpoly);
    extract_square(b, d, common);
    fmpz_neg(a, coeffs + 1);
    fmpz_mul_2exp(c, coeffs + 2, 1);
    arb_mul_fmpz(slope, x->ball, c, ARF_PREC_EXACT);
    arb_sub_fmpz(slope, slope, a, ARF_PREC_EXACT);
    fmpz_mul_si(b, b, arf_sgn(arb_midref(slope)));
    fmpz_gcd(common, a, b);
    fmpz_gcd(common, common, c);
    fmpz_divexact(a, a, common);
    fmpz_divexact(b, b, common);
    fmpz_divexact(c, c, common);
    fmpz_clear(common);
    arb_clear(slope);
}

char *
closed_form(const algebraic_t x)
{
    if (x->minpoly->length > 3)
        return NULL;
    if (algebraic_is_zero(x))
        return copy_text("0", 1);

    fmpz *const parts = _fmpz_vec_init(4), *const a = parts, *const b = parts + 1,
                *const d = parts + 2, *const c = parts + 3;
    if (x->minpoly->length == 3)
        solve_quadratic(a, b, d, c, x);
    else
    {
        fmpz_neg(a, x->minpoly->coeffs);
        fmpz_set(c, x->minpoly->coeffs + 1);
    }
    char *const text = write_form(a, b, d, c);
    _fmpz_vec_clear(parts, 4);
    return text;
}
