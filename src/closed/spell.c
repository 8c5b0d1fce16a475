/* Finding a name for a real algebraic number. Digits may suggest one, and exact algebra confirms
 * it. */
#include "closed/spell.h"

#define MAX_DEPTH 6
/* Angles with these denominators are tried whatever the integral's own angles are. */
#define COMMON_DENOMINATORS 24
#define MAX_COSINES 24

typedef struct
{
    number x;
    spelling name;

} known_spelling;

static spelling spell_nicely(search *s, number x, int depth);

/* As a factor of something else, which counts its brackets. */
static slong
length_of(search *s, spelling x)
{
    return expr_length(s->tree, closed_expr(s, x, expr_leaf(s->tree, NODE_VARIABLE), SEARCH_ONE));
}

static spelling
shorter(search *s, spelling a, spelling b)
{
    return length_of(s, b) < length_of(s, a) ? b : a;
}

static spelling
both(search *s, spelling a, spelling b)
{
    return a.length > 0 && b.length > 0 ? closed_join(s, a, b) : NO_SPELLING;
}

/* sign x times above, over below. */
static spelling
times(search *s, spelling x, int sign, slong above, slong below)
{
    if (x.length == 0)
        return x;

    const piece p = closed_as_piece(s, x);
    fmpq *const q = search_new_fmpq(s);
    fmpq_mul_si(q, p.q, sign);
    return closed_piece(s, q, expr_mul(s->tree, p.above, above), expr_mul(s->tree, p.below, below));
}

/* The real root of a number with that spelling and sign. */
static spelling
root_of(search *s, spelling x, int sign, slong index)
{
    if (x.length == 0)
        return x;

    /* Whole powers leave the root, and what stays inside has whole coefficients. */
    fmpq *const content = search_new_fmpq(s), *const divisor = search_new_fmpq(s);
    piece *const inside = search_alloc(s, (size_t) x.length * sizeof(piece));
    fmpq_abs(content, closed_as_piece(s, x).q);

    const spelling scale = closed_radical(s, content, index);
    if (scale.length == 0)
        return scale;
    fmpq_pow_si(divisor, scale.pieces->q, index);
    fmpq_mul_si(divisor, divisor, sign);
    for (slong k = 0; k < x.length; k++)
    {
        fmpq *const q = search_new_fmpq(s);

        fmpq_div(q, x.pieces[k].q, divisor);
        inside[k] = (piece){q, x.pieces[k].above, x.pieces[k].below};
    }

    const slong radicand = closed_expr(s, (spelling){inside, x.length}, SEARCH_ONE, SEARCH_ONE);
    return times(s, closed_piece(s, scale.pieces->q, SEARCH_ONE, SEARCH_ONE), sign,
                 expr_pow(s->tree, radicand, 1, index), SEARCH_ONE);
}

/* The largest m for which the minimal polynomial is one in x^m. */
static slong
stride_of(number x)
{
    ulong stride = 0;

    for (slong k = 1; k <= qqbar_degree(x); k++)
        stride = fmpz_is_zero(QQBAR_COEFFS(x) + k) ? stride : n_gcd(stride, (ulong) k);
    return (slong) stride;
}

static spelling
as_root(search *s, number x, slong index, int depth)
{
    const int sign = qqbar_sgn_re(x);
    const number power = number_pow(s, number_scale(s, x, sign, 1), index);
    const fmpq *const rational = number_get_fmpq(s, power);

    if (rational != NULL)
        return times(s, closed_radical(s, rational, index), sign, SEARCH_ONE, SEARCH_ONE);
    return times(s, root_of(s, spell_nicely(s, power, depth + 1), 1, index), sign, SEARCH_ONE,
                 SEARCH_ONE);
}

/* A quartic with a quadratic subfield is the mean of two conjugates, plus a square root. */
static spelling
as_two_halves(search *s, number x, int depth)
{
    qqbar_ptr conjugates = _qqbar_vec_init(4);
    spelling res = NO_SPELLING;

    if (search_afford(s, 500 + (double) qqbar_height_bits(x)))
        qqbar_conjugates(conjugates, x);
    for (int k = 0; k < 4 && res.length == 0; k++)
    {
        const int is_partner = qqbar_degree(conjugates + k) == 4 && qqbar_is_real(conjugates + k);
        const number mean =
            is_partner ? number_scale(s, number_add(s, x, conjugates + k), 1, 2) : NULL;

        if (mean != NULL && qqbar_degree(mean) == 2)
            res = both(s, spell_nicely(s, mean, depth + 1),
                       spell_nicely(s, number_sub(s, x, mean), depth + 2));
    }
    _qqbar_vec_clear(conjugates, 4);
    return res;
}

/* Cardano's formula for the one real root of x^3 + px + q. */
static spelling
as_cube_roots(search *s, number x, int depth)
{
    fmpq *const p = search_new_fmpq(s), *const q = search_new_fmpq(s);

    fmpq_set_fmpz_frac(p, QQBAR_COEFFS(x) + 1, QQBAR_COEFFS(x) + 3);
    fmpq_set_fmpz_frac(q, QQBAR_COEFFS(x), QQBAR_COEFFS(x) + 3);

    const number half = number_scale(s, number_fmpq(s, q), -1, 2);
    const number root =
        number_root(s,
                    number_add(s, number_pow(s, half, 2),
                               number_pow(s, number_scale(s, number_fmpq(s, p), 1, 3), 3)),
                    2);
    spelling parts[2] = {NO_SPELLING, NO_SPELLING};
    for (int k = 0; k < 2 && root != NULL && qqbar_is_real(root); k++)
    {
        const number cube = number_add(s, half, number_scale(s, root, 1 - 2 * k, 1));
        const int sign = cube != NULL ? qqbar_sgn_re(cube) : 0;
        const fmpq *const rational = number_get_fmpq(s, number_scale(s, cube, sign, 1));

        if (sign != 0)
            parts[k] = rational != NULL
                           ? times(s, closed_radical(s, rational, 3), sign, SEARCH_ONE, SEARCH_ONE)
                           : root_of(s, spell_nicely(s, cube, depth + 1), sign, 3);
    }
    return both(s, parts[0], parts[1]);
}

static slong
angle_expr(search *s, int function, slong p, slong n)
{
    return expr_call(s->tree, function, expr_times_pi(s->tree, &(const fmpq){p, n}));
}

/* x as a radical of that index times function(p pi/n)^exponent, where ball holds the radical. */
static spelling
confirm_multiple(search *s, number x, const arb_t ball, slong index, int function,
                 const slong angle[2], int exponent)
{
    const slong prec = arb_bits(ball);
    qqbar_struct *value;
    arb_t power;

    arb_init(power);
    arb_pow_ui(power, ball, (ulong) index, prec);

    const fmpq *const radicand = number_guess_fmpq(s, power, prec / 3);
    arb_clear(power);
    if (radicand == NULL || !algebraic_at_angle(value = search_new_number(s), function,
                                                &(const fmpq){angle[0], angle[1]}))
        return NO_SPELLING;

    const int sign = qqbar_sgn_re(x);
    const number radical =
        number_scale(s, number_root(s, number_fmpq(s, radicand), index), sign, 1);
    const number product = (exponent > 0 ? number_mul : number_div)(s, radical, value);
    const slong factor = angle_expr(s, function, angle[0], angle[1]);
    return product != NULL && qqbar_equal(product, x)
               ? times(s, closed_radical(s, radicand, index), sign,
                       exponent > 0 ? factor : SEARCH_ONE, exponent > 0 ? SEARCH_ONE : factor)
               : NO_SPELLING;
}

/* x as a radical times or over a sine, cosine or tangent at a multiple of pi/n. */
static spelling
as_multiple(search *s, number x, slong n)
{
    const slong index = 2 * stride_of(x);
    const slong prec = 128 + 24 * index + 6 * qqbar_height_bits(x) * index / qqbar_degree(x);
    arb_ptr values = _arb_vec_init(3);
    spelling res = NO_SPELLING;
    arb_t ball, radical;

    arb_init(ball);
    arb_init(radical);
    qqbar_get_arb(ball, x, prec);
    for (slong p = 1; 2 * p < n && res.length == 0; p++)
    {
        if (n_gcd((ulong) p, (ulong) n) > 1 || !search_afford(s, (double) prec / 3))
            continue;
        arb_sin_cos_pi_fmpq(values + FUNCTION_SIN, values + FUNCTION_COS, &(const fmpq){p, n},
                            prec);
        arb_div(values + FUNCTION_TAN, values + FUNCTION_SIN, values + FUNCTION_COS, prec);
        for (int k = 0; k < 6; k++)
        {
            (k % 2 == 0 ? arb_div : arb_mul)(radical, ball, values + k / 2, prec);
            res = shorter(s, res,
                          confirm_multiple(s, x, radical, index, k / 2, (const slong[]){p, n},
                                           1 - 2 * (k % 2)));
        }
    }
    _arb_vec_clear(values, 3);
    arb_clear(ball);
    arb_clear(radical);
    return res;
}

/* x as a rational sum of the cos(k pi/n) below the degree of their field. */
static spelling
as_cosines(search *s, number x, slong n, slong count)
{
    const slong prec = 64 + (count + 1) * (24 + 2 * qqbar_height_bits(x) / qqbar_degree(x));
    acb_ptr values = _acb_vec_init(count + 1);
    fmpz *const relation = _fmpz_vec_init(count + 1);
    spelling res = NO_SPELLING;
    fmpq_poly_t total, part;
    fmpz_poly_t chebyshev;

    fmpq_poly_init(total);
    fmpq_poly_init(part);
    fmpz_poly_init(chebyshev);
    for (slong k = 0; k < count; k++)
    {
        fmpq *const angle = search_new_fmpq(s);

        fmpq_set_si(angle, k, (ulong) n);
        arb_cos_pi_fmpq(acb_realref(values + k), angle, prec);
    }
    qqbar_get_acb(values + count, x, prec);

    const int is_found =
        search_afford(s, 100 + pow((double) count, 3) * (double) prec / 500) &&
        _qqbar_acb_lindep(relation, values, count + 1, 1, prec) &&
        !fmpz_is_zero(relation + count) &&
        labs(_fmpz_vec_max_bits(relation, count + 1)) < (prec - 64) / (count + 1) - 12;
    for (slong k = 0; k < count && is_found; k++)
    {
        fmpq *const q = search_new_fmpq(s);
        const slong shared = (slong) n_gcd((ulong) k, (ulong) n);

        fmpq_set_fmpz_frac(q, relation + k, relation + count);
        fmpq_neg(q, q);
        fmpz_poly_chebyshev_t(chebyshev, (ulong) k);
        fmpq_poly_set_fmpz_poly(part, chebyshev);
        fmpq_poly_scalar_mul_fmpq(part, part, q);
        fmpq_poly_add(total, total, part);
        if (!fmpq_is_zero(q))
            res = closed_join(
                s, res,
                closed_piece(
                    s, q, k == 0 ? SEARCH_ONE : angle_expr(s, FUNCTION_COS, k / shared, n / shared),
                    SEARCH_ONE));
    }

    qqbar_struct *const cosine = search_new_number(s);
    const number found = is_found && algebraic_at_angle(cosine, FUNCTION_COS, &(const fmpq){1, n})
                             ? number_evaluate(s, total, cosine)
                             : NULL;
    _acb_vec_clear(values, count + 1);
    _fmpz_vec_clear(relation, count + 1);
    fmpq_poly_clear(total);
    fmpq_poly_clear(part);
    fmpz_poly_clear(chebyshev);
    return found != NULL && qqbar_equal(found, x) ? res : NO_SPELLING;
}

static spelling
as_trigonometric(search *s, number x)
{
    const slong degree = qqbar_degree(x), order = (slong) s->order;
    spelling res = NO_SPELLING;

    for (slong n = 5; n <= FLINT_MAX(COMMON_DENOMINATORS, 2 * order); n++)
    {
        const slong count = (slong) n_euler_phi(2 * (ulong) n) / 2;

        if ((n > COMMON_DENOMINATORS && 2 * order % n != 0) || n == 6 || 2 * degree % count != 0)
            continue;
        res = shorter(s, res, as_multiple(s, x, n));
        if (count % degree == 0 && count <= MAX_COSINES && length_of(s, res) > 24)
            res = shorter(s, res, as_cosines(s, x, n, count));
    }
    return res;
}

static spelling
find_spelling(search *s, number x, int depth)
{
    const slong degree = qqbar_degree(x), stride = stride_of(x);
    const fmpq *const mean = number_mean(s, x);
    spelling res = NO_SPELLING;

    if (degree == 1)
        return closed_piece(s, mean, SEARCH_ONE, SEARCH_ONE);
    if (stride == degree)
        return as_root(s, x, stride, depth);
    if (!fmpq_is_zero(mean))
        res = both(s, closed_piece(s, mean, SEARCH_ONE, SEARCH_ONE),
                   spell_nicely(s, number_sub(s, x, number_fmpq(s, mean)), depth + 1));
    else if (degree == 4)
        res = as_two_halves(s, x, depth);
    else if (degree == 3)
        res = as_cube_roots(s, x, depth);
    if (stride > 1)
        res = shorter(s, res, as_root(s, x, stride, depth));
    if (degree > 2 && depth <= 1)
        res = shorter(s, res, as_trigonometric(s, x));
    if (degree > 2 && depth == 0 && length_of(s, res) > 24)
    {
        const spelling inverse = spell_nicely(s, number_pow(s, x, -1), 2);
        const piece p =
            inverse.length > 0 ? closed_as_piece(s, inverse) : (piece){NULL, NO_NODE, NO_NODE};
        fmpq *const q = p.q != NULL ? search_new_fmpq(s) : NULL;

        if (q != NULL)
            fmpq_inv(q, p.q);
        res = shorter(s, res, closed_piece(s, q, p.below, p.above));
    }
    return res;
}

static spelling
spell_nicely(search *s, number x, int depth)
{
    return x != NULL && (depth <= MAX_DEPTH || qqbar_degree(x) <= 2) ? find_spelling(s, x, depth)
                                                                     : NO_SPELLING;
}

/* A formula is preferred to root(...) unless it is far longer. */
spelling
closed_spell(search *s, number x)
{
    static const fmpq one = {1, 1};

    for (slong k = 0; k < s->spellings.length && x != NULL; k++)
        if (qqbar_equal(((known_spelling *) s->spellings.items)[k].x, x))
            return ((known_spelling *) s->spellings.items)[k].name;
    if (x == NULL)
        return NO_SPELLING;

    spelling res = spell_nicely(s, x, 0);
    if (res.length == 0 || (qqbar_degree(x) > 2 && length_of(s, res) > 60))
    {
        const spelling named = closed_piece(s, &one, closed_name_root(s, x), SEARCH_ONE);
        res = 2 * length_of(s, named) < length_of(s, res) ? named : res;
    }
    if (res.length > 0)
        *(known_spelling *) search_append(s, &s->spellings, sizeof(known_spelling)) =
            (known_spelling){x, res};
    return res;
}
