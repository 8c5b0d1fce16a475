/* Functions of constants. Each is written in the generators that exist where a rule allows it, so
   that 4^x is the square of 2^x and sqrt(8) is twice sqrt(2). */
#include "constant/function.h"
#include "ring/ring.h"

/* Whole powers of e up to this one share a generator. */
#define MAX_POWER_OF_E 1000
/* Roots and angles with a larger denominator are not algebraic generators. */
#define MAX_DENOMINATOR 720
#define TRIAL_PRIMES 1000

static int
is_real(const ring_t r, ring_frac z)
{
    return ring_is_real(r, z.num) && ring_is_real(r, z.den);
}

static ring_frac
negate(ring_t r, ring_frac z)
{
    return ring_frac_scale(r, z, -1, 1);
}

static ring_frac
times_i(ring_t r, ring_frac z)
{
    return (ring_frac){ring_mul(r, z.num, r->i), z.den};
}

static ring_frac
power_si(ring_t r, ring_frac z, slong exponent)
{
    return ring_frac_pow(r, z, &(const fmpz){exponent});
}

/* Whether z is written with a minus sign, which picks one of z and -z. */
static int
looks_negative(ring_frac z)
{
    return fmpq_sgn(z.num->content) * fmpq_sgn(z.den->content) < 0;
}

/* A parameter is assumed to give a function a value. */
static int
is_negative(ring_t r, ring_frac z)
{
    return !ring_frac_has_symbol(r, z) && ring_sign(r, z) < 0;
}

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

static ring_frac
apply_generator(ring_t r, int function, ring_generator_kind kind, ring_frac z, ring_poly poly)
{
    char *const argument = ring_frac_text(r, z);
    const ring_generator description = {
        utf8_format("%s(%s)", tree_function_name(function), argument), .kind = kind, .argument = z,
        .index = 2};

    flint_free(argument);
    return ring_frac_of(r, ring_generator_get(r, description, ring_frac_has_symbol(r, z), poly));
}

ring_frac
ring_symbol(ring_t r, const char *name)
{
    return ring_frac_of(
        r, ring_generator_get(r, (ring_generator){.text = utf8_format("%s", name)}, 1, NULL));
}

ring_frac
ring_pi(ring_t r)
{
    const ring_generator description = {utf8_format("pi"), .kind = GENERATOR_PI};
    return ring_frac_of(r, ring_generator_get(r, description, 0, NULL));
}

/* The positive root of a z > 0. */
static ring_frac
positive_root(ring_t r, ring_frac z, slong index)
{
    const int is_algebraic = ring_equal(r, z.den, r->one) &&
                             ring_first_generator(r, z.num, RING_X) >= r->algebraic_start;
    const ring_poly poly =
        is_algebraic ? ring_sub(r, ring_power_of(r, RING_Y, index), z.num) : NULL;

    if (index == 1 || ring_is_zero(r, z.num) || ring_equal(r, z.num, z.den))
        return z;
    if (index == 2)
        return apply_generator(r, FUNCTION_SQRT, GENERATOR_ROOT, z, poly);

    char *const radicand = ring_frac_text(r, z);
    const int is_number = radicand[strspn(radicand, "0123456789")] == '\0';
    const ring_generator description = {
        utf8_format(is_number ? "(%s^(1/%ld))" : "((%s)^(1/%ld))", radicand, index),
        .kind = GENERATOR_ROOT, .argument = z, .index = index};
    flint_free(radicand);
    return ring_frac_of(r, ring_generator_get(r, description, ring_frac_has_symbol(r, z), poly));
}

static ring_frac
absolute_value(ring_t r, ring_frac z)
{
    if (!is_real(r, z))
        return positive_root(r, ring_frac_mul(r, z, ring_frac_conj(r, z)), 2);
    if (ring_frac_has_symbol(r, z))
        return apply_generator(r, FUNCTION_ABS, GENERATOR_OTHER, z, NULL);
    return is_negative(r, z) ? negate(r, z) : z;
}

/* The sign of the imaginary part, which a branch needs. */
static int
side_of_line(ring_t r, ring_frac z)
{
    const ring_frac imaginary = ring_frac_imaginary(r, z);

    if (ring_frac_has_symbol(r, imaginary))
        RING_FAIL(r, LANDEN_INVALID,
                  "a root or logarithm of a complex number needs values for its parameters");
    return r->status == LANDEN_OK ? ring_sign(r, imaginary) : 1;
}

static ring_frac
square_root(ring_t r, ring_frac z)
{
    if (is_real(r, z))
        return is_negative(r, z) ? times_i(r, positive_root(r, negate(r, z), 2))
                                 : positive_root(r, z, 2);

    /* sqrt(z) has the direction of z + |z|. */
    const ring_frac sum = ring_frac_add(r, z, absolute_value(r, z));
    side_of_line(r, z);
    return ring_frac_div(r, sum,
                         positive_root(r, ring_frac_scale(r, ring_frac_real(r, sum), 2, 1), 2));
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
        base = ring_frac_scale(r, positive_root(r, ring_frac_si(r, q / 2, 1), 2), 1, 2);
    else
    {
        const ring_generator description = {.text = utf8_format("cos(pi/%ld)", q)};

        fmpz_poly_cos_minpoly(poly, 2 * (ulong) q);
        const slong degree = fmpz_poly_degree(poly);
        const ring_poly monic =
            ring_substitute(r, ring_fmpz_poly(r, poly, RING_Y), RING_Y, degree,
                            ring_power_of(r, RING_Y, 1), ring_scale(r, r->one, 1, 2));
        base = ring_frac_of(r, ring_generator_get(r, description, 0, monic));
    }
    p = FLINT_MIN(p, 2 * q - p);
    fmpz_poly_chebyshev_t(poly, (ulong) p);
    base.num = ring_substitute(r, ring_fmpz_poly(r, poly, RING_Y), RING_Y, p, base.num, r->one);
    fmpz_poly_clear(poly);
    return base;
}

/* The sine or cosine of a real z. */
static ring_frac
circular(ring_t r, int function, ring_frac z)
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
        return apply_generator(r, function, GENERATOR_OTHER, z, NULL);
    return ring_frac_scale(r, apply_generator(r, function, GENERATOR_OTHER, negate(r, z), NULL),
                           function == FUNCTION_COS ? 1 : -1, 1);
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
    return ring_frac_pow(r, positive_root(r, base, fmpz_get_si(fmpq_denref(exponent))),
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
    z = apply_generator(r, FUNCTION_EXP, GENERATOR_EXP, ring_frac_scale(r, z, 1, power), NULL);
    return ring_frac_mul(r, res, power_si(r, z, power));
}

static ring_frac
exponential(ring_t r, ring_frac z)
{
    const ring_frac angle = ring_frac_imaginary(r, z);
    const ring_frac size = real_exponential(r, ring_frac_real(r, z));
    const ring_frac cosine = circular(r, FUNCTION_COS, angle);

    return ring_frac_mul(r, size,
                         ring_frac_add(r, cosine, times_i(r, circular(r, FUNCTION_SIN, angle))));
}

static ring_frac
log_generator(ring_t r, ring_poly a)
{
    return apply_generator(r, FUNCTION_LOG, GENERATOR_LOG, ring_frac_of(r, a), NULL);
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
        return apply_generator(r, FUNCTION_LOG, GENERATOR_LOG, z, NULL);

    const ring_frac above = product_logarithm(r, z.num);
    return ring_frac_sub(r, above, product_logarithm(r, z.den));
}

static ring_frac
logarithm(ring_t r, ring_frac z)
{
    if (ring_is_zero(r, z.num))
        RING_FAIL(r, LANDEN_INVALID, "0 has no logarithm, and no power with the variable in it");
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

/* An inverse trigonometric function. A ball suggests a multiple of pi/120, and the ring checks it.
   The function is one-to-one on its range, where that multiple lies. */
static ring_frac
angle_of(ring_t r, int function, int inverse, ring_frac z)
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
    return apply_generator(r, function, GENERATOR_OTHER, z, NULL);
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

static ring_frac
periodic_function(ring_t r, int function, ring_frac z)
{
    if (tree_is_trigonometric(function) && is_real(r, z))
    {
        if (function <= FUNCTION_COS)
            return circular(r, function, z);

        const ring_frac sine = circular(r, FUNCTION_SIN, z);
        return ring_quotient(r, function, sine, circular(r, FUNCTION_COS, z));
    }
    z = tree_is_trigonometric(function) ? times_i(r, z) : z;

    const ring_frac up = exponential(r, z);
    return ring_from_exponentials(r, function, up, exponential(r, negate(r, z)));
}

ring_frac
ring_function(ring_t r, int function, ring_frac z)
{
    z = ring_frac_realise(r, z);
    if (r->status != LANDEN_OK)
        return z;
    if (tree_is_trigonometric(function) || tree_is_hyperbolic(function))
        return periodic_function(r, function, z);
    if (!is_real(r, z) && !function_has_complex(function))
        RING_FAIL(r, LANDEN_INVALID, "the argument is outside the function's real domain");
    switch (r->status == LANDEN_OK ? function : FUNCTION_CONJ)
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
                return apply_generator(r, function, GENERATOR_OTHER, z, NULL);
            return is_negative(r, z) ? negate(r, positive_root(r, negate(r, z), 3))
                                     : positive_root(r, z, 3);
        case FUNCTION_EXP:
            return exponential(r, z);
        case FUNCTION_LOG:
            return logarithm(r, z);
        case FUNCTION_ATAN:
            return angle_of(r, function, FUNCTION_TAN, z);
        case FUNCTION_ASIN:
            return angle_of(r, function, FUNCTION_SIN, z);
        case FUNCTION_ACOS:
            return angle_of(r, function, FUNCTION_COS, z);
        default:
            return apply_generator(r, function, GENERATOR_OTHER, z, NULL);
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
