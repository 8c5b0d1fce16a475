/* Spelling a real algebraic number by the sines, cosines and tangents of multiples of pi/n. Digits
   suggest a spelling, and exact algebra confirms it. */
#include "closed/spell.h"

/* Up to this n, angles are tried whatever the integral's own are. Below 5, and at 6, the values are
   square roots. */
#define COMMON_DENOMINATORS 24

/* A relation among more cosines takes long to find, and is too long to read. */
#define MAX_COSINES 24

/* A guess is made from digits for this many bits of each number in it, beside its share of the
   height, and from this many more that must then agree. */
#define BITS_PER_NUMBER 24
#define CONFIRMING_BITS WORD(64)

/* function(angle pi)^exponent, for the exponent 1 or -1. */
typedef struct
{
    int function, exponent;
    fmpq angle;
} wave;

static slong
wave_expr(search *s, int function, const fmpq_t angle)
{
    return expr_call(s->tree, function, expr_times_pi(s->tree, angle));
}

/* The index-th power of x over the wave, if the ball shows a short fraction there. */
static const fmpq *
guess_radicand(search *s, const arb_t x, const wave *w, slong index, slong prec)
{
    arb_t sine, cosine;

    arb_init(sine);
    arb_init(cosine);
    arb_sin_cos_pi_fmpq(sine, cosine, &w->angle, prec);
    if (w->function == FUNCTION_TAN)
        arb_div(sine, sine, cosine, prec);

    arb_struct *const value = w->function == FUNCTION_COS ? cosine : sine;
    arb_pow_fmpz(value, value, &(const fmpz){-w->exponent}, prec);
    arb_mul(value, value, x, prec);
    arb_pow_ui(value, value, (ulong) index, prec);

    /* A fraction of a third of the bits leaves a third to confirm it. */
    const fmpq *const radicand = number_guess_fmpq(s, value, prec / 3);
    arb_clear(sine);
    arb_clear(cosine);
    return radicand;
}

/* x as the wave times the root of a radicand, if it is that. */
static spelling
confirm_multiple(search *s, number x, const wave *w, const fmpq *radicand, slong index)
{
    const int sign = qqbar_sgn_re(x);
    qqbar_struct *const value = search_new_number(s);

    if (radicand == NULL || !algebraic_at_angle(value, w->function, &w->angle))
        return NO_SPELLING;

    const number root = number_scale(s, number_root(s, number_fmpq(s, radicand), index), sign, 1);
    const number product =
        w->exponent > 0 ? number_mul(s, root, value) : number_div(s, root, value);
    if (product == NULL || !qqbar_equal(product, x))
        return NO_SPELLING;

    const spelling radical =
        closed_scale(s, closed_radical(s, radicand, index), &(const fmpq){sign, 1});
    const slong factor = wave_expr(s, w->function, &w->angle);
    if (radical.length == 0)
        return radical;
    if (w->exponent < 0)
        return closed_piece(s, radical.pieces->q, radical.pieces->above, factor);
    return closed_piece(s, radical.pieces->q, expr_mul(s->tree, radical.pieces->above, factor),
                        SEARCH_ONE);
}

/* x as a radical times or over one wave, at the least angle p pi/n that serves. */
static spelling
as_multiple(search *s, number x, slong n)
{
    const slong index = 2 * (slong) fmpz_poly_deflation(QQBAR_POLY(x));
    const slong radicand_bits = 2 * qqbar_height_bits(x) * index / qqbar_degree(x);
    const slong prec = 2 * CONFIRMING_BITS + BITS_PER_NUMBER * index + 3 * radicand_bits;
    spelling res = NO_SPELLING;
    arb_t ball;

    arb_init(ball);
    qqbar_get_arb(ball, x, prec);
    for (slong p = 1; 2 * p < n && res.length == 0; p++)
    {
        if (n_gcd((ulong) p, (ulong) n) > 1 || !search_afford(s, (double) prec / 3))
            continue;
        for (int function = FUNCTION_SIN; function <= FUNCTION_TAN; function++)
            for (int exponent = 1; exponent >= -1; exponent -= 2)
            {
                const wave w = {function, exponent, {p, n}};
                const fmpq *const radicand = guess_radicand(s, ball, &w, index, prec);

                res = closed_shorter(s, res, confirm_multiple(s, x, &w, radicand, index));
            }
    }
    arb_clear(ball);
    return res;
}

static const fmpq *
new_angle(search *s, slong p, slong n)
{
    fmpq *const angle = search_new_fmpq(s);

    fmpq_set_si(angle, p, (ulong) n);
    return angle;
}

/* Whether digits suggest that x is a rational sum of the first count cos(k pi/n), and then its
   coefficients. A relation that needs nearly all the bits is only noise. */
static int
guess_cosines(fmpq *res, search *s, number x, slong n, slong count)
{
    const slong bits = BITS_PER_NUMBER + 2 * qqbar_height_bits(x) / qqbar_degree(x);
    const slong prec = CONFIRMING_BITS + (count + 1) * bits;

    if (!search_afford(s, search_lattice_work(count, prec)))
        return 0;

    acb_ptr values = _acb_vec_init(count + 1);
    fmpz *const relation = _fmpz_vec_init(count + 1);
    for (slong k = 0; k < count; k++)
        arb_cos_pi_fmpq(acb_realref(values + k), new_angle(s, k, n), prec);
    qqbar_get_acb(values + count, x, prec);
    acb_neg(values + count, values + count);

    const int is_found = _qqbar_acb_lindep(relation, values, count + 1, 1, prec) &&
                         !fmpz_is_zero(relation + count) &&
                         labs(_fmpz_vec_max_bits(relation, count + 1)) < bits - BITS_PER_NUMBER / 2;
    for (slong k = 0; k < count && is_found; k++)
        fmpq_set_fmpz_frac(res + k, relation + k, relation + count);
    _acb_vec_clear(values, count + 1);
    _fmpz_vec_clear(relation, count + 1);
    return is_found;
}

/* cos(k t) is Chebyshev's polynomial in cos(t). */
static int
confirm_cosines(search *s, number x, const fmpq *coefficients, slong n, slong count)
{
    qqbar_struct *const cosine = search_new_number(s);
    fmpq_poly_t total, part;
    fmpz_poly_t chebyshev;

    if (!algebraic_at_angle(cosine, FUNCTION_COS, &(const fmpq){1, n}))
        return 0;
    fmpq_poly_init(total);
    fmpq_poly_init(part);
    fmpz_poly_init(chebyshev);
    for (slong k = 0; k < count; k++)
    {
        fmpz_poly_chebyshev_t(chebyshev, (ulong) k);
        fmpq_poly_set_fmpz_poly(part, chebyshev);
        fmpq_poly_scalar_mul_fmpq(part, part, coefficients + k);
        fmpq_poly_add(total, total, part);
    }

    const number found = number_evaluate(s, total, cosine);
    fmpq_poly_clear(total);
    fmpq_poly_clear(part);
    fmpz_poly_clear(chebyshev);
    return found != NULL && qqbar_equal(found, x);
}

/* x as a rational sum of the count cos(k pi/n) that are a basis of their field. */
static spelling
as_cosines(search *s, number x, slong n, slong count)
{
    fmpq *const coefficients = _fmpq_vec_init(count);
    const int is_found = guess_cosines(coefficients, s, x, n, count) &&
                         confirm_cosines(s, x, coefficients, n, count);
    spelling res = NO_SPELLING;

    for (slong k = 0; k < count && is_found; k++)
    {
        fmpq *const q = search_new_fmpq(s);
        const slong cosine = k == 0 ? SEARCH_ONE : wave_expr(s, FUNCTION_COS, new_angle(s, k, n));

        fmpq_set(q, coefficients + k);
        if (!fmpq_is_zero(q))
            res = closed_join(s, res, closed_piece(s, q, cosine, SEARCH_ONE));
    }
    _fmpq_vec_clear(coefficients, count);
    return res;
}

spelling
closed_spell_by_angles(search *s, number x)
{
    const slong degree = qqbar_degree(x), own = 2 * (slong) s->order;
    spelling res = NO_SPELLING;

    for (slong n = 5; n <= FLINT_MAX(COMMON_DENOMINATORS, own); n++)
    {
        const slong field_degree = (slong) n_euler_phi(2 * (ulong) n) / 2;
        const int is_tried = n != 6 && (n <= COMMON_DENOMINATORS || own % n == 0);

        if (!is_tried || 2 * degree % field_degree != 0)
            continue;
        res = closed_shorter(s, res, as_multiple(s, x, n));
        if (field_degree % degree == 0 && field_degree <= MAX_COSINES &&
            closed_length(s, res) > SPELLING_SHORT_ENOUGH)
            res = closed_shorter(s, res, as_cosines(s, x, n, field_degree));
    }
    return res;
}
