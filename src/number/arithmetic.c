/* Algebraic numbers within the budget. qqbar cannot be interrupted, so each cost is estimated. */
#include "number/search.h"
#include "core/poly.h"

/* The largest denominator of a multiple of pi that an angle may suggest. */
#define MAX_ANGLE_BITS 11

static double
degree_of(number x)
{
    return (double) qqbar_degree(x);
}

static double
bits_of(number x)
{
    return (double) qqbar_height_bits(x);
}

/* Of work on a polynomial of that degree and height which needs no factoring. */
static double
plain_cost(double degree, double bits)
{
    return 5 + degree * degree * (1 + bits / 200) + degree * pow(bits / 64, 1.3);
}

static double
factoring_cost(double degree, double bits)
{
    return 100 + degree * degree * (degree + bits) / TUNE_FACTORING_SPEED +
           plain_cost(degree, bits);
}

number
number_fmpq(search *s, const fmpq_t value)
{
    qqbar_struct *const res = search_new_number(s);

    qqbar_set_fmpq(res, value);
    return res;
}

number
number_si(search *s, slong above, slong below)
{
    fmpq *const value = search_new_fmpq(s);

    fmpq_set_si(value, below < 0 ? -above : above, (ulong) labs(below));
    return number_fmpq(s, value);
}

number
number_i(search *s)
{
    qqbar_struct *const res = search_new_number(s);

    qqbar_i(res);
    return res;
}

number
number_unit(search *s, slong p, slong q)
{
    qqbar_struct *const res = search_new_number(s);

    if (!search_afford(s, plain_cost((double) q, 64)))
        return NULL;
    qqbar_exp_pi_i(res, p, (ulong) q);
    return res;
}

static number
combine(search *s, number x, number y, void (*operation)(qqbar_t, const qqbar_t, const qqbar_t))
{
    if (x == NULL || y == NULL)
        return NULL;

    const double m = degree_of(x), n = degree_of(y), bits = n * bits_of(x) + m * bits_of(y);
    qqbar_struct *const res = search_new_number(s);
    const double cost = m == 1 || n == 1 ? plain_cost(m * n, bits) : factoring_cost(m * n, bits);
    if (!search_afford(s, cost))
        return NULL;
    operation(res, x, y);
    algebraic_leave_cluster(res);
    /* qqbar guesses a result of low degree, and then has nothing to factor. */
    if (fmin(m, n) >= 4 && degree_of(res) <= fmax(m, n))
        s->budget->spent -= 0.75 * cost;
    return res;
}

number
number_add(search *s, number x, number y)
{
    return x != NULL && qqbar_is_zero(x) ? y : combine(s, x, y, qqbar_add);
}

number
number_sub(search *s, number x, number y)
{
    return combine(s, x, y, qqbar_sub);
}

number
number_mul(search *s, number x, number y)
{
    return x != NULL && qqbar_is_one(x)   ? y
           : y != NULL && qqbar_is_one(y) ? x
                                          : combine(s, x, y, qqbar_mul);
}

number
number_div(search *s, number x, number y)
{
    return y == NULL || qqbar_is_zero(y) ? NULL : combine(s, x, y, qqbar_div);
}

number
number_scale(search *s, number x, slong above, slong below)
{
    return number_mul(s, x, number_si(s, above, below));
}

number
number_conj(search *s, number x)
{
    if (x == NULL || qqbar_is_real(x))
        return x;

    qqbar_struct *const res = search_new_number(s);
    qqbar_conj(res, x);
    return res;
}

number
number_evaluate(search *s, const fmpq_poly_t f, number x)
{
    if (x == NULL)
        return NULL;

    const double n = degree_of(x);
    const double bits = (double) labs(_fmpz_vec_max_bits(f->coeffs, f->length)) +
                        (double) fmpz_bits(f->den) + (double) f->length * (bits_of(x) - 1);
    qqbar_struct *const res = search_new_number(s);
    if (!search_afford(s, 50 + n * plain_cost(n, n * bits) / 10 + plain_cost(1, bits)))
        return NULL;

    /* Calcium would reduce f without our check. */
    fmpq_poly_t modulus, reduced;
    fmpq_poly_init(modulus);
    fmpq_poly_init(reduced);
    fmpq_poly_set_fmpz_poly(modulus, QQBAR_POLY(x));
    safe_fmpq_poly_rem(reduced, f, modulus);
    qqbar_evaluate_fmpq_poly(res, reduced, x);
    fmpq_poly_clear(modulus);
    fmpq_poly_clear(reduced);
    algebraic_leave_cluster(res);
    return res;
}

/* x^exponent modulo x's minimal polynomial, by squaring. */
static int
reduce_power(fmpq_poly_t res, search *s, number x, ulong exponent)
{
    fmpq_poly_t modulus;

    if (!search_afford(s, plain_cost(degree_of(x), (double) exponent * bits_of(x))))
        return 0;
    fmpq_poly_init(modulus);
    fmpq_poly_set_fmpz_poly(modulus, QQBAR_POLY(x));
    fmpq_poly_one(res);
    for (slong bit = (slong) FLINT_BIT_COUNT(exponent) - 1; bit >= 0; bit--)
    {
        safe_fmpq_poly_mul(res, res, res);
        fmpq_poly_shift_left(res, res, (slong) (exponent >> bit) & 1);
        safe_fmpq_poly_rem(res, res, modulus);
    }
    fmpq_poly_clear(modulus);
    return 1;
}

number
number_pow(search *s, number x, slong exponent)
{
    fmpq_poly_t power;

    if (exponent < 0)
        x = number_div(s, number_si(s, 1, 1), x);
    if (x == NULL || labs(exponent) == 1)
        return x;
    fmpq_poly_init(power);

    const number res =
        reduce_power(power, s, x, (ulong) labs(exponent)) ? number_evaluate(s, power, x) : NULL;
    fmpq_poly_clear(power);
    return res;
}

number
number_root(search *s, number x, slong index)
{
    if (x == NULL || index == 1)
        return x;

    qqbar_struct *const res = search_new_number(s);
    if (!search_afford(s, factoring_cost(degree_of(x) * (double) index, bits_of(x))))
        return NULL;
    qqbar_root_ui(res, x, (ulong) index);
    algebraic_leave_cluster(res);
    return res;
}

number
number_enclosed(search *s, const fmpz_poly_t poly, algebraic_enclosure enclose, const void *data)
{
    qqbar_struct *const res = search_new_number(s);
    const double bits = (double) labs(fmpz_poly_max_bits(poly));

    return search_afford(s, 50 + 4 * plain_cost((double) poly->length, bits)) &&
                   algebraic_set_root(res, poly, 1, enclose, data)
               ? res
               : NULL;
}

const fmpq *
number_get_fmpq(search *s, number x)
{
    fmpq *const res = search_new_fmpq(s);
    return x != NULL && algebraic_get_fmpq(res, x) ? res : NULL;
}

static int
may_be_multiple(number x, number y, const fmpq_t ratio)
{
    const slong prec = 64;
    acb_t multiple;

    acb_init(multiple);
    acb_set_fmpq(multiple, ratio, prec);
    acb_mul(multiple, multiple, QQBAR_ENCLOSURE(y), prec);

    const int may = acb_overlaps(multiple, QQBAR_ENCLOSURE(x));
    acb_clear(multiple);
    return may;
}

/* The norms of x and y give the only possible size of a rational ratio. */
const fmpq *
number_ratio(search *s, number x, number y)
{
    if (x == NULL || y == NULL || qqbar_degree(x) != qqbar_degree(y) || qqbar_is_zero(y))
        return NULL;

    const slong n = qqbar_degree(x);
    fmpq *const ratio = search_new_fmpq(s), *const power = search_new_fmpq(s);
    fmpz_mul(fmpq_numref(power), QQBAR_COEFFS(x), QQBAR_COEFFS(y) + n);
    fmpz_mul(fmpq_denref(power), QQBAR_COEFFS(y), QQBAR_COEFFS(x) + n);
    fmpq_canonicalise(power);
    if (n == 1)
        return power;
    fmpq_abs(power, power);
    if (!fmpz_root(fmpq_numref(ratio), fmpq_numref(power), n) ||
        !fmpz_root(fmpq_denref(ratio), fmpq_denref(power), n))
        return NULL;
    if (qqbar_csgn(x) != qqbar_csgn(y))
        fmpq_neg(ratio, ratio);

    const number multiple =
        may_be_multiple(x, y, ratio) ? number_mul(s, y, number_fmpq(s, ratio)) : NULL;
    return multiple != NULL && qqbar_equal(multiple, x) ? ratio : NULL;
}

const fmpq *
number_mean(search *s, number x)
{
    const slong n = qqbar_degree(x);
    fmpq *const res = search_new_fmpq(s);

    fmpq_set_fmpz_frac(res, QQBAR_COEFFS(x) + n - 1, QQBAR_COEFFS(x) + n);
    fmpq_div_fmpz(res, res, &(const fmpz){-n});
    return res;
}

const fmpq *
number_guess_fmpq(search *s, const arb_t x, slong bits)
{
    fmpq *const ends = _fmpq_vec_init(3), *res = NULL;

    if (arb_is_finite(x) && arf_cmpabs_2exp_si(arb_midref(x), bits) < 0 &&
        mag_cmp_2exp_si(arb_radref(x), 0) < 0 && arf_cmpabs_2exp_si(arb_midref(x), -bits) > 0)
    {
        poly_ball_bounds(ends, ends + 1, x);
        fmpq_simplest_between(ends + 2, ends, ends + 1);
        if ((slong) fmpq_height_bits(ends + 2) <= bits)
            fmpq_swap(res = search_new_fmpq(s), ends + 2);
    }
    _fmpq_vec_clear(ends, 3);
    return res;
}

int
number_is_on_circle(fmpq_t power, slong *n, slong *multiple, search *s, number z)
{
    const slong prec = 128;
    fmpq_poly_t rest;
    acb_t ball;
    arb_t angle;

    fmpq_poly_init(rest);
    acb_init(ball);
    arb_init(angle);
    qqbar_get_acb(ball, z, prec);
    acb_arg(angle, ball, prec);
    arb_const_pi(acb_realref(ball), prec);
    arb_div(angle, angle, acb_realref(ball), prec);

    /* Once z^n is real, n angle is whole, and so it is the only whole number in its narrow ball. */
    const fmpq *const guess =
        arb_rel_accuracy_bits(angle) > 64 ? number_guess_fmpq(s, angle, MAX_ANGLE_BITS) : NULL;
    int is_on = guess != NULL;
    if (is_on)
    {
        *n = fmpz_get_si(fmpq_denref(guess));
        *multiple = fmpz_get_si(fmpq_numref(guess));
        is_on = reduce_power(rest, s, z, (ulong) *n) && rest->length == 1;
        fmpq_poly_get_coeff_fmpq(power, rest, 0);
    }
    fmpq_poly_clear(rest);
    acb_clear(ball);
    arb_clear(angle);
    return is_on;
}
