/* Writing pi (a + b sqrt(d))/c. */
#include "closed/minpoly.h"
#include "expr/build.h"
#include "expr/print.h"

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
write_form(const fmpz_t a, const fmpz_t b, const fmpz_t d, const fmpz_t c)
{
    tree_t tree;

    tree_init(tree);

    slong node = expr_fmpz(tree, a);
    if (!fmpz_is_zero(b))
    {
        const slong root = expr_pow(tree, expr_fmpz(tree, d), 1, 2);
        node = expr_add(tree, node, expr_mul(tree, expr_fmpz(tree, b), root));
    }
    node = expr_mul(tree, node, expr_leaf(tree, NODE_PI));

    char *const text = expr_text(tree, expr_div(tree, node, expr_fmpz(tree, c)), EXPR_PLAIN);
    tree_clear(tree);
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
