/* Sums of residues with rational weights. Adding them one by one raises the degree each time, so
   two shapes are summed inside a small field instead (Lemma 32). */
#include "closed/poles.h"

#include "core/poly.h"

/* Below this degree, adding one by one is as quick. */
#define LEAST_DEGREE 4

/* T = the sum of w_k poly/(x - z_k). Sets res to T times its first coefficient that is not 0, and
   square to the square of that, if the balls suggest integers. */
static int
guess_multiple(fmpz_poly_t res, fmpz_t square, pole_set *set, const fmpz *weights)
{
    const slong n = set->degree;
    const slong prec = 2 * (poly_bits(set->poly) + n) + 128;
    acb_poly_t total;
    acb_t z, quotient;
    slong pivot = 0;

    acb_poly_init2(total, n);
    acb_init(z);
    acb_init(quotient);
    _acb_poly_set_length(total, n);
    for (slong k = 0; k < n; k++)
    {
        const slong wp = pole_set_ball(z, set, k, 2 * prec);

        acb_zero(quotient);
        for (slong j = n - 1; j >= 0; j--)
        {
            acb_mul(quotient, quotient, z, wp);
            acb_add_fmpz(quotient, quotient, set->poly->coeffs + j + 1, wp);
            acb_addmul_fmpz(total->coeffs + j, quotient, weights + k, wp);
        }
    }
    while (pivot < n - 1 && acb_contains_zero(total->coeffs + pivot))
        pivot++;
    acb_set(z, total->coeffs + pivot);
    acb_poly_scalar_mul(total, total, z, 2 * prec);

    const int is_found = acb_poly_get_unique_fmpz_poly(res, total);
    fmpz_set(square, poly_coeff(res, pivot));
    acb_poly_clear(total);
    acb_clear(z);
    acb_clear(quotient);
    return is_found && !fmpz_is_zero(square);
}

static int
has_square(const fmpq_poly_t g, const fmpz_t square, const pole_set *set)
{
    fmpq_poly_t found, expected;

    fmpq_poly_init(found);
    fmpq_poly_init(expected);
    safe_fmpq_poly_mul(found, g, g);
    safe_fmpq_poly_rem(found, found, set->modulus);
    fmpq_poly_set_fmpz(expected, square);

    const int has = fmpq_poly_equal(found, expected);
    fmpq_poly_clear(found);
    fmpq_poly_clear(expected);
    return has;
}

/* The sign with which g/root is the weight at each pole, as far as balls show; or 0. */
static int
matching_sign(const fmpq_poly_t g, number root, pole_set *set, const fmpz *weights)
{
    const slong prec = 128 + 2 * labs(_fmpz_vec_max_bits(g->coeffs, g->length)) + 4 * set->degree;
    slong total = 0;
    acb_t z, value, scale;

    acb_init(z);
    acb_init(value);
    acb_init(scale);
    qqbar_get_acb(scale, root, prec);
    for (slong k = 0; k < set->degree; k++)
    {
        const slong wp = pole_set_ball(z, set, k, prec);

        poly_evaluate_acb(value, g, z, wp);
        acb_div(value, value, scale, prec);
        total += (slong) arb_sgn_nonzero(acb_realref(value)) * fmpz_sgn(weights + k);
    }
    acb_clear(z);
    acb_clear(value);
    acb_clear(scale);
    return labs(total) == set->degree ? (int) (total / set->degree) : 0;
}

/* For the weights 1 and -1, which a quadratic field may tell apart. */
static number
by_square_root(search *s, pole_set *set, const fmpz *weights)
{
    fmpq *const square = search_new_fmpq(s);
    number res = NULL;
    fmpz_poly_t multiple;
    fmpq_poly_t g, other;

    fmpz_poly_init(multiple);
    fmpq_poly_init(g);
    fmpq_poly_init(other);
    if (guess_multiple(multiple, fmpq_numref(square), set, weights))
    {
        const number root = number_root(s, number_fmpq(s, square), 2);

        fmpq_poly_derivative(other, set->modulus);
        poly_invert_modulo(g, other, set->modulus);
        fmpq_poly_set_fmpz_poly(other, multiple);
        safe_fmpq_poly_mul(g, g, other);
        safe_fmpq_poly_rem(g, g, set->modulus);

        const int sign = root != NULL && has_square(g, fmpq_numref(square), set)
                             ? matching_sign(g, root, set, weights)
                             : 0;
        safe_fmpq_poly_mul(g, g, set->residue);
        safe_fmpq_poly_rem(g, g, set->modulus);
        if (sign != 0)
            res = number_div(s, number_fmpq(s, closed_trace(s, set, g)),
                             number_scale(s, root, sign, 1));
    }
    fmpz_poly_clear(multiple);
    fmpq_poly_clear(g);
    fmpq_poly_clear(other);
    return res;
}

/* For weights that take at most two values, equally often. */
static sum
by_halves(search *s, pole_set *set, const fmpq *weights)
{
    const slong n = set->degree;
    fmpz *const signs = search_alloc(s, (size_t) n * sizeof(fmpz));
    const fmpq *other = weights;
    slong balance = 0;

    for (slong k = 0; k < n; k++)
    {
        signs[k] = fmpq_equal(weights + k, weights) ? 1 : -1;
        if (signs[k] < 0 && other != weights && !fmpq_equal(other, weights + k))
            return FAILED_SUM;
        other = signs[k] < 0 ? weights + k : other;
        balance += signs[k];
    }

    const number first = number_fmpq(s, weights), second = number_fmpq(s, other);
    const number mean = number_scale(s, number_add(s, first, second), 1, 2);
    const sum even =
        sum_of(s, number_mul(s, mean, number_fmpq(s, closed_trace(s, set, set->residue))));
    if (balance == n)
        return even;
    if (balance != 0 || n < LEAST_DEGREE ||
        !search_afford(s, pow((double) n, 2) * (10 + (double) (n * poly_bits(set->poly)) / 200)))
        return FAILED_SUM;
    return sum_plus(
        s, even,
        sum_of(s, number_mul(s, number_sub(s, first, mean), by_square_root(s, set, signs))));
}

/* Sets exponents[k] to the a for which pole k is a positive number times exp(2 pi i a/order). Some
   such a exists. */
static int
find_exponents(slong *exponents, pole_set *set, slong order)
{
    const slong prec = 128;
    int is_found = 1;
    fmpz_t whole;
    acb_t z;
    arb_t angle, pi;

    fmpz_init(whole);
    acb_init(z);
    arb_init(angle);
    arb_init(pi);
    arb_const_pi(pi, prec);
    for (slong k = 0; k < set->degree && is_found; k++)
    {
        pole_set_ball(z, set, k, prec);
        acb_arg(angle, z, prec);
        arb_div(angle, angle, pi, prec);
        arb_mul_si(angle, angle, order / 2, prec);
        is_found = arb_get_unique_fmpz(whole, angle);
        exponents[k] = (slong) fmpz_fdiv_ui(whole, (ulong) order);
    }
    fmpz_clear(whole);
    acb_clear(z);
    arb_clear(angle);
    arb_clear(pi);
    return is_found;
}

/* Poles on a circle: radius times roots of unity of that order. */
typedef struct
{
    slong order, *exponents;
    number radius, unit;
    slong period;      /* the least power of the radius that is rational */
    const fmpq *radix; /* that power */
} circle;

static int
find_circle(circle *c, search *s, pole_set *set)
{
    fmpq *const power = search_new_fmpq(s), *const root = search_new_fmpq(s);
    slong index = 0, n, multiple;

    while (index < set->degree - 1 && pole_set_side(set, index) == 0)
        index++;

    const number z = closed_pole(s, set, index);
    if (z == NULL || !number_is_on_circle(power, &n, &multiple, s, z))
        return 0;
    fmpq_abs(power, power);
    for (c->period = 1; n % c->period != 0 ||
                        !fmpz_root(fmpq_numref(root), fmpq_numref(power), n / c->period) ||
                        !fmpz_root(fmpq_denref(root), fmpq_denref(power), n / c->period);)
        c->period++;
    c->radix = root;
    c->radius = number_root(s, number_fmpq(s, root), c->period);
    c->order = n % 2 == 0 ? 2 * n : 4 * n;
    c->unit = number_unit(s, 2, c->order);
    c->exponents = search_alloc(s, (size_t) set->degree * sizeof(slong));
    search_note_order(s, n);
    return c->unit != NULL &&
           search_afford(s, pow((double) set->degree, 2) * (double) c->order / 16) &&
           find_exponents(c->exponents, set, c->order);
}

/* The coefficient of radius^start in the sum, as a polynomial in the root of unity. */
static void
gather(fmpq_poly_t res, const circle *c, const pole_set *set, const fmpq *weights, int has_i,
       slong start)
{
    fmpq *const coefficients = _fmpq_vec_init(c->order);
    fmpq_t scale, factor;

    fmpq_init(scale);
    fmpq_init(factor);
    fmpq_one(scale);
    for (slong j = start; j < set->residue->length; j += c->period)
    {
        fmpq_poly_get_coeff_fmpq(factor, set->residue, j);
        fmpq_mul(factor, factor, scale);
        for (slong k = 0; k < set->degree && !fmpq_is_zero(factor); k++)
            fmpq_addmul(coefficients + (j * c->exponents[k] + has_i * c->order / 4) % c->order,
                        factor, weights + k);
        fmpq_mul(scale, scale, c->radix);
    }
    fmpq_poly_zero(res);
    for (slong j = c->order - 1; j >= 0; j--)
        fmpq_poly_set_coeff_fmpq(res, j, coefficients + j);
    _fmpq_vec_clear(coefficients, c->order);
    fmpq_clear(scale);
    fmpq_clear(factor);
}

static sum
by_circle(search *s, pole_set *set, const fmpq *weights, int has_i)
{
    sum res = {.length = 0};
    fmpq_poly_t part, cyclotomic;
    circle c;

    if (set->degree < LEAST_DEGREE || !find_circle(&c, s, set))
        return FAILED_SUM;
    fmpq_poly_init(part);
    fmpq_poly_init(cyclotomic);
    fmpq_poly_set_fmpz_poly(cyclotomic, QQBAR_POLY(c.unit));
    for (slong start = 0; start < c.period && !res.has_failed; start++)
    {
        gather(part, &c, set, weights, has_i, start);
        safe_fmpq_poly_rem(part, part, cyclotomic);
        if (part->length > 0)
            sum_push(s, &res,
                     (term){.z = number_mul(s, number_evaluate(s, part, c.unit),
                                            number_pow(s, c.radius, start))});
    }
    fmpq_poly_clear(part);
    fmpq_poly_clear(cyclotomic);
    return res;
}

sum
closed_weigh(search *s, pole_set *set, const fmpq *weights, int has_i)
{
    sum res = by_halves(s, set, weights);

    if (!res.has_failed)
        return has_i ? sum_times_i(s, res) : res;
    res = by_circle(s, set, weights, has_i);
    if (!res.has_failed)
        return res;
    res = (sum){.length = 0};
    for (slong k = 0; k < set->degree && !res.has_failed; k++)
        if (!fmpq_is_zero(weights + k))
            sum_push(
                s, &res,
                (term){.z = number_mul(s, closed_residue(s, set, k), number_fmpq(s, weights + k)),
                       .has_i = has_i});
    return res;
}
