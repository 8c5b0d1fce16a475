/* Trigonometric and hyperbolic functions of constants, and the inverse trigonometric ones. */
#include "number/function.h"
#include "ring/functions.h"

/* Whether z is a rational with a small denominator, and then that and its numerator modulo twice
   the denominator. */
static int
get_small_angle(slong *p, slong *q, const ring_t r, ring_frac z)
{
    fmpq_t value;

    fmpq_init(value);
    const int is_small =
        ring_frac_get_fmpq(value, r, z) && fmpz_cmp_si(fmpq_denref(value), MAX_DENOMINATOR) <= 0;
    *q = is_small ? fmpz_get_si(fmpq_denref(value)) : 1;
    *p = (slong) fmpz_fdiv_ui(fmpq_numref(value), 2 * (ulong) *q);
    fmpq_clear(value);
    return is_small;
}

/* cos(p pi/q), for 0 <= p < 2q in lowest terms. */
static ring_frac
cosine_of_angle(ring_t r, slong p, slong q)
{
    fmpz_poly_t poly;
    ring_frac base;

    fmpz_poly_init(poly);
    if (q <= 3)
        base = ring_frac_si(r, q == 1 ? -2 : q - 2, 2);
    else if (q == 4 || q == 6)
        base = ring_frac_scale(r, ring_positive_root(r, ring_frac_si(r, q / 2, 1), 2), 1, 2);
    else
    {
        tree_t tree;

        tree_init(tree);
        fmpz_poly_cos_minpoly(poly, 2 * (ulong) q);
        const slong degree = fmpz_poly_degree(poly);
        const ring_poly monic =
            ring_substitute(r, ring_fmpz_poly(r, poly, RING_Y), RING_Y, degree,
                            ring_power_of(r, RING_Y, 1), ring_scale(r, r->one, 1, 2));
        const slong node = expr_call(tree, FUNCTION_COS, expr_times_pi(tree, &(const fmpq){1, q}));
        base = ring_frac_of(
            r, ring_generator_get(r, tree, node, (ring_generator){.kind = GENERATOR_OTHER}, monic));
        tree_clear(tree);
    }
    p = FLINT_MIN(p, 2 * q - p);
    fmpz_poly_chebyshev_t(poly, (ulong) p);
    base.num = ring_substitute(r, ring_fmpz_poly(r, poly, RING_Y), RING_Y, p, base.num, r->one);
    fmpz_poly_clear(poly);
    return base;
}

ring_frac
ring_circular(ring_t r, int function, ring_frac z)
{
    slong p, q;

    if (ring_is_zero(r, z.num))
        return ring_frac_si(r, function == FUNCTION_COS, 1);

    const ring_frac turns = ring_frac_div(r, z, ring_pi(r));
    if (get_small_angle(&p, &q, r,
                        function == FUNCTION_COS ? turns
                                                 : ring_frac_sub(r, ring_frac_si(r, 1, 2), turns)))
        return cosine_of_angle(r, p, q);
    if (!looks_negative(z))
        return ring_apply_generator(r, function, GENERATOR_OTHER, z, NULL);
    return ring_frac_scale(r,
                           ring_apply_generator(r, function, GENERATOR_OTHER, negate(r, z), NULL),
                           function == FUNCTION_COS ? 1 : -1, 1);
}

/* An inverse trigonometric function. A ball suggests a multiple of pi/120, and the ring checks it.
   The function is one-to-one on its range, where that multiple lies. */
ring_frac
ring_angle(ring_t r, int function, int inverse, ring_frac z)
{
    const slong parts = 120, prec = 128;
    fmpz_t multiple;
    arb_t angle, pi;

    fmpz_init(multiple);
    arb_init(angle);
    arb_init(pi);
    ring_frac_get_arb(angle, r, z, prec);
    function_real(angle, function, angle, prec);
    arb_const_pi(pi, prec);
    arb_div(angle, angle, pi, prec);
    arb_mul_si(angle, angle, parts, prec);

    const int is_near = arb_get_unique_fmpz(multiple, angle) && fmpz_bits(multiple) < 8;
    const slong k = is_near ? fmpz_get_si(multiple) : 0;
    const int is_in_range = function == FUNCTION_ACOS
                                ? k >= 0 && k <= parts
                                : 2 * labs(k) + (inverse == FUNCTION_TAN) <= parts;
    fmpz_clear(multiple);
    arb_clear(angle);
    arb_clear(pi);
    if (is_near && is_in_range)
    {
        const ring_frac guess = ring_frac_scale(r, ring_pi(r), k, parts);

        if (ring_is_zero(r, ring_frac_sub(r, ring_function(r, inverse, guess), z).num))
            return guess;
    }
    return ring_apply_generator(r, function, GENERATOR_OTHER, z, NULL);
}

ring_frac
ring_quotient(ring_t r, int function, ring_frac sine, ring_frac cosine)
{
    static const int above[] = {0, 1, 0, 1, 2, 2}, below[] = {2, 2, 1, 0, 1, 0};
    const ring_frac parts[] = {sine, cosine, ring_frac_of(r, r->one)};
    const int k = function - (tree_is_hyperbolic(function) ? FUNCTION_SINH : FUNCTION_SIN);

    if (above[k] != 2 && below[k] != 2 && ring_equal(r, sine.den, cosine.den))
        return ring_frac_div(r, ring_frac_of(r, parts[above[k]].num),
                             ring_frac_of(r, parts[below[k]].num));
    return ring_frac_div(r, parts[above[k]], parts[below[k]]);
}

ring_frac
ring_from_exponentials(ring_t r, int function, ring_frac up, ring_frac down)
{
    const ring_frac sinh = ring_frac_scale(r, ring_frac_sub(r, up, down), 1, 2);
    const ring_frac cosh = ring_frac_scale(r, ring_frac_add(r, up, down), 1, 2);

    return ring_quotient(r, function,
                         tree_is_hyperbolic(function) ? sinh : negate(r, times_i(r, sinh)), cosh);
}

ring_frac
ring_periodic(ring_t r, int function, ring_frac z)
{
    if (tree_is_trigonometric(function) && is_real(r, z))
    {
        if (function <= FUNCTION_COS)
            return ring_circular(r, function, z);

        const ring_frac sine = ring_circular(r, FUNCTION_SIN, z);
        return ring_quotient(r, function, sine, ring_circular(r, FUNCTION_COS, z));
    }
    z = tree_is_trigonometric(function) ? times_i(r, z) : z;

    const ring_frac up = ring_function(r, FUNCTION_EXP, z);
    return ring_from_exponentials(r, function, up, ring_function(r, FUNCTION_EXP, negate(r, z)));
}
