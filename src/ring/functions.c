/* Functions of constants. Each is written in the generators that exist where a rule allows it, so
   that 4^x is the square of 2^x and sqrt(8) is twice sqrt(2). */
#include "number/function.h"
#include "ring/functions.h"

/* Whole powers of e up to this one share a generator. */
#define MAX_POWER_OF_E 1000
#define TRIAL_PRIMES 1000

static ring_frac
power_si(ring_t r, ring_frac z, slong exponent)
{
    return ring_frac_pow(r, z, &(const fmpz){exponent});
}

/* A parameter is assumed to give a function a value. */
static int
is_negative(ring_t r, ring_frac z)
{
    return !ring_frac_has_symbol(r, z) && ring_sign(r, z) < 0;
}

/* The generator function(z), or the root of that index if it is above 2. */
static ring_frac
get_generator(ring_t r, ring_generator description, ring_poly poly)
{
    tree_t tree;

    tree_init(tree);

    const slong z = ring_frac_expr(tree, r, description.argument);
    const slong node = description.index > 2 ? expr_pow(tree, z, 1, description.index)
                                             : expr_call(tree, description.function, z);
    const ring_poly res = ring_generator_get(r, tree, node, description, poly);
    tree_clear(tree);
    return ring_frac_of(r, res);
}

ring_frac
ring_apply_generator(ring_t r, int function, ring_generator_kind kind, ring_frac z, ring_poly poly)
{
    return get_generator(
        r, (ring_generator){.kind = kind, .argument = z, .function = function, .index = 2}, poly);
}

ring_frac
ring_pi(ring_t r)
{
    tree_node pi = {.kind = NODE_PI, .child = NO_NODE, .next = NO_NODE, .value = {{0, 1}}};

    return ring_frac_of(r, ring_generator_get(r, &(const tree_struct){&pi, 1, 1}, 0,
                                              (ring_generator){.kind = GENERATOR_PI}, NULL));
}

ring_frac
ring_algebraic(ring_t r, const tree_t tree, slong node)
{
    const qqbar_struct *const value = tree->nodes[node].root->value;
    const ring_poly poly = ring_fmpz_poly(r, QQBAR_POLY(value), RING_Y);
    const ring_poly monic = ring_divide_exactly(r, poly, ring_lead(r, poly, RING_Y));

    if (!qqbar_is_real(value))
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "a root in an integrand must be real: write its real and imaginary parts");
    return ring_frac_of(
        r, ring_generator_get(r, tree, node, (ring_generator){.kind = GENERATOR_OTHER}, monic));
}

ring_frac
ring_positive_root(ring_t r, ring_frac z, slong index)
{
    const int is_algebraic = ring_equal(r, z.den, r->one) &&
                             ring_first_generator(r, z.num, RING_X) >= r->algebraic_start;
    const ring_poly poly =
        is_algebraic ? ring_sub(r, ring_power_of(r, RING_Y, index), z.num) : NULL;

    if (index == 1 || ring_is_zero(r, z.num) || ring_equal(r, z.num, z.den))
        return z;
    return get_generator(
        r,
        (ring_generator){
            .kind = GENERATOR_ROOT, .argument = z, .function = FUNCTION_SQRT, .index = index},
        poly);
}

static ring_frac
absolute_value(ring_t r, ring_frac z)
{
    if (!is_real(r, z))
        return ring_positive_root(r, ring_frac_mul(r, z, ring_frac_conj(r, z)), 2);
    if (ring_frac_has_symbol(r, z))
        return ring_apply_generator(r, FUNCTION_ABS, GENERATOR_OTHER, z, NULL);
    return is_negative(r, z) ? negate(r, z) : z;
}

/* The sign of the imaginary part, which a branch needs. */
static int
side_of_line(ring_t r, ring_frac z)
{
    const ring_frac imaginary = ring_frac_imaginary(r, z);

    if (ring_frac_has_symbol(r, imaginary))
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "a root or logarithm of a complex number needs values for its parameters");
    return ring_is_ok(r) ? ring_sign(r, imaginary) : 1;
}

static ring_frac
square_root(ring_t r, ring_frac z)
{
    if (is_real(r, z))
        return is_negative(r, z) ? times_i(r, ring_positive_root(r, negate(r, z), 2))
                                 : ring_positive_root(r, z, 2);

    /* sqrt(z) has the direction of z + |z|. */
    const ring_frac sum = ring_frac_add(r, z, absolute_value(r, z));
    side_of_line(r, z);
    return ring_frac_div(
        r, sum, ring_positive_root(r, ring_frac_scale(r, ring_frac_real(r, sum), 2, 1), 2));
}

static int
is_small_exponent(const fmpq_t exponent)
{
    return fmpz_cmp_si(fmpq_denref(exponent), MAX_DENOMINATOR) <= 0 &&
           fmpz_cmpabs(fmpq_numref(exponent), &(const fmpz){MAX_POWER_OF_E}) <= 0;
}

static ring_frac
positive_power(ring_t r, ring_frac base, const fmpq_t exponent)
{
    return ring_frac_pow(r, ring_positive_root(r, base, fmpz_get_si(fmpq_denref(exponent))),
                         fmpq_numref(exponent));
}

static ring_frac
real_exponential(ring_t r, ring_frac z)
{
    ring_frac res = ring_frac_of(r, r->one);
    fmpq_t multiple;

    fmpq_init(multiple);
    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
    {
        const ring_frac slope = {ring_coefficient(r, z.num, k, 1), z.den};

        if (r->generators[k].kind != GENERATOR_LOG || ring_is_zero(r, slope.num) ||
            !ring_frac_get_fmpq(multiple, r, slope) || !is_small_exponent(multiple))
            continue;
        res = ring_frac_mul(r, res, positive_power(r, r->generators[k].argument, multiple));
        z.num = ring_sub(r, z.num, ring_mul(r, slope.num, ring_power_of(r, k, 1)));
    }

    slong power = looks_negative(z) ? -1 : 1;
    if (ring_frac_get_fmpq(multiple, r, z) && fmpz_is_one(fmpq_denref(multiple)) &&
        is_small_exponent(multiple))
        power = fmpz_get_si(fmpq_numref(multiple));
    fmpq_clear(multiple);
    if (power == 0)
        return res;
    z = ring_apply_generator(r, FUNCTION_EXP, GENERATOR_EXP, ring_frac_scale(r, z, 1, power), NULL);
    return ring_frac_mul(r, res, power_si(r, z, power));
}

static ring_frac
exponential(ring_t r, ring_frac z)
{
    const ring_frac angle = ring_frac_imaginary(r, z);
    const ring_frac size = real_exponential(r, ring_frac_real(r, z));
    const ring_frac cosine = ring_circular(r, FUNCTION_COS, angle);

    return ring_frac_mul(
        r, size, ring_frac_add(r, cosine, times_i(r, ring_circular(r, FUNCTION_SIN, angle))));
}

static ring_frac
log_generator(ring_t r, ring_poly a)
{
    return ring_apply_generator(r, FUNCTION_LOG, GENERATOR_LOG, ring_frac_of(r, a), NULL);
}

/* By its small prime factors. */
static ring_frac
integer_logarithm(ring_t r, const fmpz_t n)
{
    ring_frac res = ring_frac_of(r, r->zero);
    fmpq_t rest;

    fmpq_init(rest);
    fmpz_abs(fmpq_numref(rest), n);
    for (ulong k = 1; k <= TRIAL_PRIMES && !fmpq_is_one(rest); k++)
    {
        const fmpz prime = (slong) n_nth_prime(k);
        const slong count = fmpz_remove(fmpq_numref(rest), fmpq_numref(rest), &prime);

        if (count > 0)
            res = ring_frac_add(r, res,
                                ring_frac_scale(r, log_generator(r, ring_si(r, prime)), count, 1));
    }
    if (!fmpq_is_one(rest))
        res = ring_frac_add(r, res, log_generator(r, ring_fmpq(r, rest)));
    fmpq_clear(rest);
    return res;
}

static ring_frac positive_logarithm(ring_t r, ring_frac z);

/* Whether a is one term, all of whose generators are positive. */
static int
is_positive_product(const ring_t r, ring_poly a)
{
    for (slong k = 0; (k = ring_first_generator(r, a, k)) < r->size; k++)
        if (r->generators[k].kind == GENERATOR_OTHER || r->generators[k].kind == GENERATOR_LOG)
            return 0;
    return a->zpoly->length == 1;
}

/* The logarithm of the size of such a term. */
static ring_frac
product_logarithm(ring_t r, ring_poly a)
{
    ring_frac res = integer_logarithm(r, fmpq_numref(a->content));

    res = ring_frac_sub(r, res, integer_logarithm(r, fmpq_denref(a->content)));
    for (slong k = 0; (k = ring_first_generator(r, a, k)) < r->size; k++)
    {
        const ring_generator *const g = r->generators + k;
        const ring_frac term =
            g->kind == GENERATOR_EXP ? g->argument
            : g->kind == GENERATOR_PI
                ? log_generator(r, ring_power_of(r, k, 1))
                : ring_frac_scale(r, positive_logarithm(r, g->argument), 1, g->index);

        res = ring_frac_add(r, res, ring_frac_scale(r, term, ring_degree(r, a, k), 1));
    }
    return res;
}

static ring_frac
positive_logarithm(ring_t r, ring_frac z)
{
    if (!is_positive_product(r, z.num) || !is_positive_product(r, z.den) || looks_negative(z))
        return ring_apply_generator(r, FUNCTION_LOG, GENERATOR_LOG, z, NULL);

    const ring_frac above = product_logarithm(r, z.num);
    return ring_frac_sub(r, above, product_logarithm(r, z.den));
}

static ring_frac
logarithm(ring_t r, ring_frac z)
{
    if (ring_is_zero(r, z.num))
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "0 has no logarithm, and no power with the variable in it");
    if (is_real(r, z))
        return is_negative(r, z)
                   ? ring_frac_add(r, positive_logarithm(r, negate(r, z)), times_i(r, ring_pi(r)))
                   : positive_logarithm(r, z);

    const int side = side_of_line(r, z);
    const ring_frac size = absolute_value(r, z);
    const ring_frac angle =
        ring_function(r, FUNCTION_ACOS, ring_frac_div(r, ring_frac_real(r, z), size));
    return ring_frac_add(r, positive_logarithm(r, size),
                         times_i(r, ring_frac_scale(r, angle, side, 1)));
}

ring_frac
ring_function(ring_t r, int function, ring_frac z)
{
    z = ring_frac_realise(r, z);
    if (!ring_is_ok(r))
        return z;
    if (tree_is_trigonometric(function) || tree_is_hyperbolic(function))
        return ring_periodic(r, function, z);
    if (!is_real(r, z) && !function_has_complex(function))
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "the argument is outside the function's real domain");
    switch (ring_is_ok(r) ? function : FUNCTION_CONJ)
    {
        case FUNCTION_RE:
            return ring_frac_real(r, z);
        case FUNCTION_IM:
            return ring_frac_imaginary(r, z);
        case FUNCTION_CONJ:
            return ring_frac_conj(r, z);
        case FUNCTION_ABS:
            return absolute_value(r, z);
        case FUNCTION_SQRT:
            return square_root(r, z);
        case FUNCTION_CBRT:
            if (ring_frac_has_symbol(r, z))
                return ring_apply_generator(r, function, GENERATOR_OTHER, z, NULL);
            return is_negative(r, z) ? negate(r, ring_positive_root(r, negate(r, z), 3))
                                     : ring_positive_root(r, z, 3);
        case FUNCTION_EXP:
            return exponential(r, z);
        case FUNCTION_LOG:
            return logarithm(r, z);
        case FUNCTION_ATAN:
            return ring_angle(r, function, FUNCTION_TAN, z);
        case FUNCTION_ASIN:
            return ring_angle(r, function, FUNCTION_SIN, z);
        case FUNCTION_ACOS:
            return ring_angle(r, function, FUNCTION_COS, z);
        default:
            return ring_equal(r, z.num, function == FUNCTION_ACOSH ? z.den : r->zero)
                       ? ring_frac_of(r, r->zero)
                       : ring_apply_generator(r, function, GENERATOR_OTHER, z, NULL);
    }
}

ring_frac
ring_raise(ring_t r, ring_frac base, ring_frac exponent)
{
    ring_frac res;
    fmpq_t rational;

    fmpq_init(rational);
    base = ring_frac_realise(r, base);

    const int is_rational = ring_frac_get_fmpq(rational, r, exponent);
    if (is_rational && fmpz_is_one(fmpq_denref(rational)))
        res = ring_frac_pow(r, base, fmpq_numref(rational));
    else if (is_rational && fmpz_equal_si(fmpq_denref(rational), 2))
        res = ring_frac_pow(r, square_root(r, base), fmpq_numref(rational));
    else if (ring_is_zero(r, base.num) && is_real(r, exponent) &&
             !ring_frac_has_symbol(r, exponent) && ring_sign(r, exponent) > 0)
        res = base;
    else if (is_rational && is_small_exponent(rational) && is_real(r, base) &&
             !is_negative(r, base))
        res = positive_power(r, base, rational);
    else
        res = exponential(r, ring_frac_mul(r, exponent, logarithm(r, base)));
    fmpq_clear(rational);
    return res;
}
