/* Writing pi (a + b sqrt(d))/c. */
#include "closed/minpoly.h"

#define LARGEST_TRIAL 100000

/* qqbar's own search takes 0.2 s at 2000 bits, so this one tries only small primes, and what they
   leave as a whole. */
void
closed_extract_square(fmpz_t b, fmpz_t d)
{
    fmpz_t small, repeated;

    fmpz_init(small);
    fmpz_init(repeated);
    fmpz_primorial(small, LARGEST_TRIAL);
    for (;;)
    {
        fmpz_gcd(small, small, d);
        fmpz_divexact(d, d, small);
        fmpz_gcd(repeated, small, d);
        if (fmpz_is_one(repeated))
            break;
        fmpz_mul(d, d, small);
        const ulong power = (ulong) fmpz_remove(d, d, repeated);
        if (power % 2 == 1)
            fmpz_mul(d, d, repeated);
        fmpz_pow_ui(repeated, repeated, power / 2);
        fmpz_mul(b, b, repeated);
    }
    if (fmpz_is_square(d))
    {
        fmpz_sqrt(d, d);
        fmpz_mul(b, b, d);
        fmpz_one(d);
    }
    fmpz_mul(d, d, small);
    fmpz_clear(small);
    fmpz_clear(repeated);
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

char *
closed_quadratic_form(const qqbar_t x)
{
    if (qqbar_degree(x) > 2)
        return NULL;
    if (qqbar_is_zero(x))
        return utf8_copy("0", 1);

    fmpz *const parts = _fmpz_vec_init(5);
    qqbar_get_quadratic(parts, parts + 1, parts + 2, parts + 3, x, 0);
    if (qqbar_degree(x) == 2)
        closed_extract_square(parts + 1, parts + 2);
    _fmpz_vec_content(parts + 4, parts, 2);
    fmpz_gcd(parts + 4, parts + 4, parts + 3);
    _fmpz_vec_scalar_divexact_fmpz(parts, parts, 2, parts + 4);
    fmpz_divexact(parts + 3, parts + 3, parts + 4);
    char *const text = write_form(parts, parts + 1, parts + 2, parts + 3);
    _fmpz_vec_clear(parts, 5);
    return text;
}
